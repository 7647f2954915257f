package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jcstress.annotations.Actor;

/** Finds bytecode by class name, without loading or running any of it. Names use slashes. */
public final class ClassPath {
  private final Map<String, byte[]> overlay;
  private final List<Path> entries;
  private final ClassLoader resources;
  private volatile @Nullable Packages packages;
  private final Map<String, Optional<ClassNode>> parsed = new ConcurrentHashMap<>();
  private final Map<String, Optional<byte[]>> files = new ConcurrentHashMap<>();
  private final Map<String, Optional<String>> jars = new ConcurrentHashMap<>();
  private static final Map<String, Optional<ClassNode>> JDK = new ConcurrentHashMap<>();

  private ClassPath(Map<String, byte[]> overlay, List<Path> entries, ClassLoader resources) {
    this.overlay = overlay;
    this.entries = entries;
    this.resources = resources;
  }

  /** The given jars and folders, beside Lockstress's own classes and the JDK's. */
  public static ClassPath of(List<Path> entries) {
    URL[] urls = new URL[entries.size()];
    for (int index = 0; index < urls.length; index++) {
      try {
        urls[index] = entries.get(index).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new BadInputException("Bad classpath entry " + entries.get(index), e);
      }
    }
    return new ClassPath(
        Map.of(), entries, new URLClassLoader(urls, ClassPath.class.getClassLoader()));
  }

  /** A path on which these classes hide any others of the same name. */
  public ClassPath with(Map<String, byte[]> classes) {
    Map<String, byte[]> merged = new HashMap<>(overlay);
    merged.putAll(classes);
    return new ClassPath(merged, entries, resources);
  }

  /** The classes that exist only in memory. */
  public Map<String, byte[]> overlay() {
    return overlay;
  }

  /** All else that another JVM or the compiler needs on its classpath. */
  public List<Path> files() {
    Set<Path> files = new LinkedHashSet<>();
    files.add(locationOf(ClassPath.class));
    files.add(locationOf(Actor.class));
    try {
      files.add(locationOf(Nullable.class));
    } catch (NoClassDefFoundError inTheLibrary) {
      // Only the catalog's sources need it, and the library never compiles those.
    }
    files.addAll(entries);
    return List.copyOf(files);
  }

  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static boolean isJdk(String name) {
    return name.startsWith("java/")
        || name.startsWith("jdk/")
        || name.startsWith("sun/")
        || ((name.startsWith("javax/") || name.startsWith("com/sun/") || name.startsWith("org/"))
            && moduleOf(name).isPresent());
  }

  /** The module of the JDK that a class is in, if it is in one. */
  public static Optional<Module> moduleOf(String name) {
    String inPackage = name.substring(0, Math.max(0, name.lastIndexOf('/')));
    return Optional.ofNullable(Modules.BY_PACKAGE.get(inPackage.replace('/', '.')));
  }

  private static final class Modules {
    static final Map<String, Module> BY_PACKAGE = new HashMap<>();

    static {
      for (Module module : ModuleLayer.boot().modules()) {
        if (module.getName().matches("(java|jdk)\\..*")) {
          module.getPackages().forEach(name -> BY_PACKAGE.put(name, module));
        }
      }
    }
  }

  /** Whether a class only runs tests or makes assertions, and so is not what is being tested. */
  public static boolean isTestLibrary(String name) {
    return name.startsWith("org/junit/")
        || name.startsWith("org/opentest4j/")
        || name.startsWith("org/assertj/")
        || name.startsWith("org/hamcrest/")
        || name.startsWith("org/mockito/")
        || name.startsWith("org/objenesis/")
        || name.startsWith("net/bytebuddy/")
        || name.startsWith("io/lockstress/api/")
        || name.equals("io/lockstress/junit/FindingsAssert");
  }

  public Optional<byte[]> bytes(String name) {
    byte[] generated = overlay.get(name);
    if (generated != null) {
      return Optional.of(generated);
    }
    return isJdk(name)
        ? resource(name + ".class")
        : files.computeIfAbsent(name + ".class", this::resource);
  }

  /** Reads a class without keeping a tree of it. A missing class is not visited. */
  void visit(String name, ClassVisitor visitor) {
    try {
      bytes(name).ifPresent(code -> new ClassReader(code).accept(visitor, 0));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw unreadable(name, e);
    }
  }

  /** The address of the jar that a class comes from, if it comes from one. */
  public Optional<String> jarOf(String name) {
    return jars.computeIfAbsent(
        name,
        absent ->
            Optional.ofNullable(resources.getResource(name + ".class"))
                .filter(url -> url.getProtocol().equals("jar"))
                .map(url -> url.getPath().replaceFirst("!/.*", "")));
  }

  /** The URL of a class's jar or folder. For one in memory, it is the working directory. */
  public String entryOf(String name) {
    URL file = overlay.containsKey(name) ? null : resources.getResource(name + ".class");
    return file == null
        ? Path.of("").toAbsolutePath().toUri().toString()
        : jarOf(name).orElseGet(() -> URI.create(file.toString()).resolve(upFrom(name)).toString());
  }

  private static String upFrom(String name) {
    return "./" + name.replaceAll("[^/]+/", "../").replaceFirst("[^/]+$", "");
  }

  public Packages packages() {
    Packages known = packages;
    if (known == null) {
      known = new Packages(overlay.keySet(), entries);
      packages = known;
    }
    return known;
  }

  public Optional<byte[]> resource(String path) {
    try (InputStream in = resources.getResourceAsStream(path)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw BadInputException.of("Cannot read " + path, e);
    }
  }

  /** The content of every resource with that name, by its URL. */
  public Map<String, byte[]> resources(String path) {
    Map<String, byte[]> found = new LinkedHashMap<>();
    byte[] compiled = overlay.get(path.replaceFirst("\\.class$", ""));
    if (compiled != null && path.endsWith(".class")) {
      found.put("memory:/" + path, compiled);
    }
    try {
      for (URL url : Collections.list(resources.getResources(path))) {
        try (InputStream in = url.openStream()) {
          found.put(url.toString(), in.readAllBytes());
        }
      }
    } catch (IOException e) {
      throw BadInputException.of("Cannot read " + path, e);
    }
    return found;
  }

  /** The shared tree of a class, which callers must not change. */
  public Optional<ClassNode> find(String name) {
    return (isJdk(name) ? JDK : parsed)
        .computeIfAbsent(name, key -> bytes(key).map(code -> sharable(parse(key, code))));
  }

  /** ASM indexes a method's instructions on first use, which must come before threads share it. */
  public static ClassNode sharable(ClassNode type) {
    type.methods.stream()
        .filter(method -> method.instructions.size() > 0)
        .forEach(method -> method.instructions.get(0));
    return type;
  }

  public ClassNode get(String name) {
    return find(name).orElseThrow(() -> missing(name));
  }

  /** A tree of the class that the caller may change. */
  public ClassNode copy(String name) {
    return parse(name, bytes(name).orElseThrow(() -> missing(name)));
  }

  /** The class, then its superclasses, then every interface that any of them has. */
  public List<ClassNode> hierarchy(String name) {
    List<ClassNode> types = new ArrayList<>();
    for (String next = name; next != null; next = get(next).superName) {
      types.add(get(next));
    }
    for (int index = 0; index < types.size(); index++) {
      for (String implemented : types.get(index).interfaces) {
        if (!types.contains(get(implemented))) {
          types.add(get(implemented));
        }
      }
    }
    return types;
  }

  /** A field, and the class that declares it. */
  public record DeclaredField(ClassNode owner, FieldNode node) {}

  public Optional<DeclaredField> field(String owner, String name) {
    for (ClassNode type : hierarchy(owner)) {
      for (FieldNode field : type.fields) {
        if (field.name.equals(name)) {
          return Optional.of(new DeclaredField(type, field));
        }
      }
    }
    return Optional.empty();
  }

  private static BadInputException missing(String name) {
    return new BadInputException("Class " + name.replace('/', '.') + " is not on the classpath");
  }

  private static ClassNode parse(String name, byte[] code) {
    try {
      return parse(code);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw unreadable(name, e);
    }
  }

  private static BadInputException unreadable(String name, RuntimeException cause) {
    return new BadInputException(
        "Cannot read class " + name.replace('/', '.') + ": " + cause, cause);
  }

  /** The subroutines of old bytecode are copied into their callers. */
  public static ClassNode parse(byte[] code) {
    ClassNode node = new ClassNode();
    new ClassReader(code).accept(node, ClassReader.EXPAND_FRAMES);
    if ((node.version & 0xFFFF) <= Opcodes.V1_6) {
      node.methods.replaceAll(ClassPath::withoutSubroutines);
    }
    return node;
  }

  private static MethodNode withoutSubroutines(MethodNode old) {
    String[] thrown = old.exceptions.toArray(String[]::new);
    MethodNode inlined =
        new JSRInlinerAdapter(null, old.access, old.name, old.desc, old.signature, thrown);
    old.accept(inlined);
    return inlined;
  }

  /** The internal name of a class. It accepts a nested one with a dot or a dollar sign. */
  public Optional<String> named(String dotted) {
    String name = dotted.replace('.', '/');
    while (bytes(name).isEmpty()) {
      int slash = name.lastIndexOf('/');
      if (slash < 0) {
        return Optional.empty();
      }
      name = name.substring(0, slash) + "$" + name.substring(slash + 1);
    }
    return Optional.of(name);
  }
}
