package io.lockstress.vm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** The classes of one exploration: of the class path, generated, and defined by the program. */
public final class Classes {
  private final Function<String, Optional<ClassNode>> classPath;
  private final Map<String, Klass> byName = new HashMap<>();
  private final Map<Type, Klass> primitives = new HashMap<>();
  private final Map<Definition.Key, Klass> defined = new HashMap<>();
  private final Map<Object, MethodInfo> generated = new HashMap<>();
  private int count;

  Classes(Function<String, Optional<ClassNode>> classPath) {
    this.classPath = classPath;
  }

  /** On the class path. */
  Optional<Klass> find(String name) {
    Klass known = byName.get(name);
    if (known == null && name.startsWith("[")) {
      return Optional.of(resolve(null, Type.getType(name)));
    } else if (known == null) {
      known = classPath.apply(name).map(node -> make(node, null)).orElse(null);
      byName.put(name, known);
    }
    return Optional.ofNullable(known);
  }

  Klass named(String name) {
    return find(name).orElseThrow(() -> new Trap.Raise(NoClassDefFoundError.class, name));
  }

  /** What a type means in a class's code, given that its loader has been asked where it must be. */
  Klass resolve(@Nullable Klass from, Type type) {
    if (type.getSort() == Type.ARRAY) {
      return arrayOf(resolve(from, Type.getType(type.getDescriptor().substring(1))));
    } else if (type.getSort() != Type.OBJECT) {
      return primitives.computeIfAbsent(
          type, absent -> new Klass(count++, type.getDescriptor(), null, null, List.of(), null));
    }
    Definition definition = from == null ? null : from.definition();
    Klass linked = definition == null ? null : definition.linked(type.getInternalName());
    return linked != null ? linked : named(type.getInternalName());
  }

  Klass arrayOf(Klass element) {
    if (element.array == null) {
      Klass parent = named("java/lang/Object");
      List<Klass> interfaces = List.of(named("java/lang/Cloneable"), named("java/io/Serializable"));
      String name = "[" + element.type().getDescriptor();
      element.array = new Klass(count++, name, null, parent, interfaces, element);
    }
    return element.array;
  }

  /** The class that the program defines, which is made once for each key. */
  public Klass define(Definition.Key key, Supplier<ClassNode> reader) {
    Klass type = defined.get(key);
    if (type == null) {
      ClassNode node = reader.get();
      List<Klass> above = key.supertypes();
      type =
          new Klass(count++, node.name, node, above.get(0), above.subList(1, above.size()), null);
      type.definition = new Definition(key);
      type.definition.link(node.name, type);
      defined.put(key, type);
    }
    return type;
  }

  /**
   * The first method of a class that is written once for each key, under the name it is given.
   * Names mean in it what they mean in its host.
   */
  public MethodInfo generate(Object key, @Nullable Klass host, Function<String, ClassNode> writer) {
    Object hosted = host == null ? key : List.of(key, host.host());
    MethodInfo known = generated.get(hosted);
    if (known == null) {
      Klass type = make(writer.apply(Boundary.GUEST + "Lambda$" + generated.size()), host);
      byName.put(type.name(), type);
      known = type.methods().get(0);
      generated.put(hosted, known);
    }
    return known;
  }

  private Klass make(ClassNode node, @Nullable Klass host) {
    Klass parent = node.superName == null ? null : named(node.superName);
    List<Klass> interfaces =
        node.interfaces.stream().map(name -> resolve(host, Type.getObjectType(name))).toList();
    Klass type = new Klass(count++, node.name, node, parent, interfaces, null);
    if (host != null) {
      type.host = host.host();
      type.definition = host.definition;
    }
    return type;
  }
}
