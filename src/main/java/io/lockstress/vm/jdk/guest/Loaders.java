package io.lockstress.vm.jdk.guest;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loaders and modules. One loader has the whole class path. The JDK is one unnamed module, so all
 * of it is open, as with {@code --add-opens}, and its services are found as those on a class path
 * are.
 */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's, or are set as a loader is made.
final class Loaders {
  // The flags of defineClass0.
  private static final int NESTMATE = 1;
  private static final int HIDDEN = 2;

  private Loaders() {}

  static ClassLoader application() {
    return BuiltIn.APPLICATION;
  }

  static boolean isBuiltIn(ClassLoader loader) {
    return loader instanceof BuiltIn;
  }

  /** The bootstrap loader has an object too, which the program never sees. */
  static ClassLoader builtIn(@Nullable ClassLoader loader) {
    return loader == null ? BuiltIn.BOOT : loader;
  }

  static LoaderModel modelOf(@Nullable ClassLoader loader) {
    return (LoaderModel) (Object) builtIn(loader);
  }

  @JdkModel("java.lang.Module")
  static final class ModuleModel {
    @Nullable ClassLoader loader;
  }

  @JdkModel("java.lang.Class")
  static final class ClassModel {
    /** These are set only in a class that the program has defined. */
    @Nullable ClassLoader classLoader;

    @Nullable Object classData;
    @Nullable ProtectionDomain protectionDomain;

    static Class<?> forName0(
        String name, boolean initialise, @Nullable ClassLoader loader, Class<?> caller)
        throws ClassNotFoundException {
      Class<?> type = Definitions.load(loader, name);
      if (initialise) {
        Mirrors.initialise(type);
      }
      return type;
    }

    /** The JDK keeps the name in a field, which actors would race on for nothing. */
    String getName() {
      return Mirrors.nameOf((Class<?>) (Object) this);
    }

    @JdkModel.Original("reflectionData")
    native Caches.MembersModel cachedMembers();

    /** For the same reason, an actor works out a class's members for itself. */
    Caches.MembersModel reflectionData() {
      return Scheduler.isAlone() || Scheduler.runsPrelude()
          ? cachedMembers()
          : new Caches.MembersModel(0);
    }

    @Nullable ClassLoader getClassLoader() {
      ClassModel defined = Definitions.definedClassOf(this);
      return defined != null
          ? defined.classLoader
          : Mirrors.isJdk((Class<?>) (Object) this) ? null : application();
    }

    @Nullable ClassLoader getClassLoader0() {
      return getClassLoader();
    }

    Module getModule() {
      return modelOf(getClassLoader()).unnamedModule;
    }

    @Nullable ProtectionDomain getProtectionDomain0() {
      return Definitions.definedClassOf(this) == null ? null : protectionDomain;
    }

    @Nullable Package getPackage() {
      Class<?> type = (Class<?>) (Object) this;
      ClassLoader loader = getClassLoader();
      if (type.isArray() || type.isPrimitive()) {
        return null;
      }
      return loader != null && !isBuiltIn(loader)
          ? modelOf(loader).definePackage(type)
          : Mirrors.packageOf(type, getModule(), VersionModel.NULL_VERSION_INFO);
    }

    boolean desiredAssertionStatus() {
      return desiredAssertionStatus0((Class<?>) (Object) this);
    }

    static native boolean desiredAssertionStatus0(Class<?> type);
  }

  @JdkModel("java.lang.Package$VersionInfo")
  static final class VersionModel {
    static VersionModel NULL_VERSION_INFO;
  }

  @JdkModel("java.lang.ClassLoader")
  static final class LoaderModel {
    @Nullable String name;
    @Nullable ClassLoader parent;
    Module unnamedModule;
    @Nullable Object parallelLockMap;
    Object packages;
    int jvmNumber;
    Object jvmLock;
    volatile Definitions.@Nullable Loaded jvmLoaded;

    native Package definePackage(Class<?> type);

    @JdkModel.Original("nameAndId")
    static native String realNameAndId(LoaderModel loader);

    /** Every constructor calls this. */
    static String nameAndId(LoaderModel loader) {
      loader.jvmNumber = Definitions.newNumber();
      loader.jvmLock = new Object();
      return realNameAndId(loader);
    }

    static ClassModel defineClass0(
        @Nullable ClassLoader loader,
        Class<?> lookup,
        @Nullable String name,
        byte[] bytes,
        int offset,
        int length,
        @Nullable ProtectionDomain domain,
        boolean initialise,
        int flags,
        @Nullable Object data) {
      ClassModel type =
          Definitions.define(
              loader,
              name,
              Definitions.fileOf(bytes, offset, length),
              (flags & HIDDEN) != 0,
              (flags & NESTMATE) != 0 ? lookup.getNestHost() : null);
      type.protectionDomain = domain;
      type.classData = data;
      if (initialise) {
        Mirrors.initialise((Class<?>) (Object) type);
      }
      return type;
    }

    static ClassModel defineClass1(
        @Nullable ClassLoader loader,
        @Nullable String name,
        byte[] bytes,
        int offset,
        int length,
        @Nullable ProtectionDomain domain,
        String source) {
      return defineClass0(
          loader, Object.class, name, bytes, offset, length, domain, false, 0, null);
    }

    static ClassModel defineClass2(
        ClassLoader loader,
        @Nullable String name,
        ByteBuffer buffer,
        int offset,
        int length,
        ProtectionDomain domain,
        String source) {
      byte[] bytes = new byte[length];
      buffer.get(offset, bytes);
      return defineClass1(loader, name, bytes, 0, length, domain, source);
    }

    native Object getClassLoadingLock(String name);

    native Class<?> findClass(String name) throws ClassNotFoundException;

    /** The JDK's own also times itself, and so would have every search keep a clock. */
    Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      synchronized (getClassLoadingLock(name)) {
        Class<?> type = findLoadedClass0(name);
        if (type == null && (parent == null || isBuiltIn(parent))) {
          type = ((BuiltIn) builtIn(parent)).find(name);
        } else if (type == null) {
          try {
            type = modelOf(parent).loadClass(name, false);
          } catch (ClassNotFoundException absent) {
            // It may be this loader's own.
          }
        }
        return type == null ? findClass(name) : type;
      }
    }

    @Nullable Class<?> findLoadedClass0(String name) {
      return Definitions.loaded(this, Memory.constant(name));
    }

    static @Nullable Class<?> findBootstrapClass(String name) {
      return BuiltIn.BOOT.find(name);
    }

    static ClassLoader getSystemClassLoader() {
      return application();
    }

    static ClassLoader getPlatformClassLoader() {
      return BuiltIn.PLATFORM;
    }
  }

  @JdkModel("jdk.internal.loader.ClassLoaders")
  static final class BuiltInModel {
    static @Nullable ClassLoader platformClassLoader() {
      return null;
    }

    static ClassLoader appClassLoader() {
      return application();
    }
  }

  @JdkModel("jdk.internal.loader.BootLoader")
  static final class BootModel {
    @JdkModel.Named("<clinit>")
    static void keepNoState() {}

    static @Nullable Class<?> loadClassOrNull(String name) {
      return BuiltIn.BOOT.find(name);
    }

    static @Nullable URL findResource(String name) {
      return BuiltIn.BOOT.getResource(name);
    }

    static Enumeration<URL> findResources(String name) {
      return BuiltIn.BOOT.getResources(name);
    }

    static ConcurrentHashMap<?, ?> getClassLoaderValueMap() {
      return BuiltIn.BOOT_VALUES;
    }

    static @Nullable Class<?> loadClass(Module module, String name) {
      return loadClassOrNull(name);
    }

    static Module getUnnamedModule() {
      return BuiltIn.BOOT.getUnnamedModule();
    }

    static boolean hasClassPath() {
      return false;
    }

    static Stream<?> packages() {
      return Stream.empty();
    }

    /** The JDK's own native code is the models' business. */
    static void loadLibrary(String name) {}
  }

  /** Only tools outside the JVM read these. */
  @JdkModel("jdk.internal.perf.PerfCounter")
  static final class CounterModel {
    static CounterModel newPerfCounter(String name) {
      return Memory.allocate(CounterModel.class);
    }

    void add(long value) {}
  }

  @JdkModel("java.util.ServiceLoader$ModuleServicesLookupIterator")
  static final class ServicesModel {
    Iterator<?> iteratorFor(ClassLoader loader) {
      return Collections.emptyIterator();
    }
  }

  /** No constructor of it runs, because that would slow every start. */
  private static final class BuiltIn extends ClassLoader {
    static final BuiltIn BOOT = named("bootstrap", 0, null);
    static final BuiltIn PLATFORM = named("platform", 1, null);
    static final BuiltIn APPLICATION = named("app", 2, PLATFORM);
    static final ConcurrentHashMap<?, ?> BOOT_VALUES = new ConcurrentHashMap<>();

    private static BuiltIn named(String name, int number, @Nullable ClassLoader parent) {
      BuiltIn made = Memory.allocate(BuiltIn.class);
      ModuleModel module = Memory.allocate(ModuleModel.class);
      module.loader = number == 0 ? null : made;
      LoaderModel loader = modelOf(made);
      loader.name = name;
      loader.parent = parent;
      loader.unnamedModule = (Module) (Object) module;
      loader.packages = new ConcurrentHashMap<>();
      loader.jvmNumber = number;
      loader.jvmLock = new Object();
      return made;
    }

    @Nullable Class<?> find(String given) {
      String name = Memory.constant(given);
      Class<?> type = Mirrors.load(name);
      return type != null && (this == APPLICATION || Mirrors.isJdk(type))
          ? type
          : Definitions.loaded(modelOf(this), name);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> type = find(name);
      if (type == null) {
        throw new ClassNotFoundException(this == BOOT ? name.replace('.', '/') : name);
      }
      return type;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      String path = Memory.constant(name);
      String[] urls = Host.resources(path);
      return urls.length == 0 || !has(urls[0]) ? null : new Resource(path, urls[0]).open();
    }

    private boolean has(String url) {
      return this == APPLICATION || url.startsWith("jrt:");
    }

    @Override
    public @Nullable URL getResource(String name) {
      Enumeration<URL> all = getResources(name);
      return all.hasMoreElements() ? all.nextElement() : null;
    }

    @Override
    public Enumeration<URL> getResources(String name) {
      String path = Memory.constant(name);
      List<URL> all = new ArrayList<>();
      for (String url : Host.resources(path)) {
        if (has(url)) {
          all.add(new Resource(path, url).toUrl());
        }
      }
      return Collections.enumeration(all);
    }
  }

  private static final class Resource extends URLStreamHandler {
    private final String path;
    private final String url;

    Resource(String path, String url) {
      this.path = path;
      this.url = url;
    }

    InputStream open() {
      return new ByteArrayInputStream(Host.resource(path, url));
    }

    @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
    URL toUrl() {
      int colon = url.indexOf(':');
      try {
        return new URL(url.substring(0, colon), "", -1, url.substring(colon + 1), this);
      } catch (MalformedURLException e) {
        throw Host.unsupported("a resource has no URL that the JDK accepts");
      }
    }

    @Override
    protected URLConnection openConnection(URL resource) {
      if (!resource.toString().equals(url)) {
        throw Host.unsupported("it opens a URL, which is real I/O");
      }
      return new URLConnection(resource) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return open();
        }
      };
    }
  }
}
