package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import java.util.ArrayList;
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
  private final List<Klass> byNumber = new ArrayList<>();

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
          type, absent -> add(type.getDescriptor(), null, null, List.of(), null));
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
      element.array = add(name, null, parent, interfaces, element);
    }
    return element.array;
  }

  /** The class that the program defines, which is made once for each key. */
  public Klass define(Definition.Key key, Supplier<ClassNode> reader) {
    Klass type = defined.get(key);
    if (type == null) {
      ClassNode node = reader.get();
      List<Klass> above = key.supertypes();
      type = add(node.name, node, above.get(0), above.subList(1, above.size()), null);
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
      ClassNode node = writer.apply(Boundary.GUEST + "Lambda$" + generated.size());
      Klass type = make(ClassPath.sharable(node), host);
      byName.put(type.name(), type);
      known = type.methods().get(0);
      generated.put(hosted, known);
    }
    return known;
  }

  Klass withNumber(int number) {
    return byNumber.get(number);
  }

  /** Takes over every class of another interpreter, before it has any of its own. */
  void copyFrom(Classes other, Copier copier) {
    for (Klass old : other.byNumber) {
      Klass parent = old.parent() == null ? null : copier.of(old.parent());
      Klass element = old.element() == null ? null : copier.of(old.element());
      Klass type = add(old.name(), old.node(), parent, copier.of(old.interfaces()), element);
      type.initialised = old.initialised;
      if (element != null) {
        element.array = type;
      } else if (old.host != null) {
        type.host = copier.of(old.host);
        type.definition = type.host.definition;
      } else if (old.definition != null) {
        type.definition = new Definition(copier.of(old.definition.key()));
        defined.put(type.definition.key(), type);
      }
    }
    for (Klass old : other.defined.values()) {
      requireNonNull(copier.of(old).definition)
          .copyLinksFrom(requireNonNull(old.definition), copier);
    }
    other.byName.forEach((name, old) -> byName.put(name, old == null ? null : copier.of(old)));
    other.primitives.forEach((type, old) -> primitives.put(type, copier.of(old)));
    other.generated.forEach((key, old) -> generated.put(copier.of(key), copier.of(old)));
  }

  private Klass add(
      String name,
      @Nullable ClassNode node,
      @Nullable Klass parent,
      List<Klass> interfaces,
      @Nullable Klass element) {
    Klass type = new Klass(byNumber.size(), name, node, parent, interfaces, element);
    byNumber.add(type);
    return type;
  }

  private Klass make(ClassNode node, @Nullable Klass host) {
    Klass parent = node.superName == null ? null : named(node.superName);
    List<Klass> interfaces =
        node.interfaces.stream().map(name -> resolve(host, Type.getObjectType(name))).toList();
    Klass type = add(node.name, node, parent, interfaces, null);
    if (host != null) {
      type.host = host.host();
      type.definition = host.definition;
    }
    return type;
  }
}
