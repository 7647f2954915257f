package io.lockstress.vm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A type in the interpreted program, and its {@code Class} object. */
public final class Klass {
  private final String name;
  private final Type type;
  private final @Nullable ClassNode node;
  private final @Nullable Klass parent;
  private final List<Klass> interfaces;
  private final @Nullable Klass element;
  private final Set<Klass> supertypes = new LinkedHashSet<>();
  private final Map<MethodNode, MethodInfo> methods = new HashMap<>();
  private final Map<String, Optional<MethodInfo>> selected = new HashMap<>();
  private final Map<String, FieldInfo> fields = new LinkedHashMap<>();

  private final int number;
  private final BitSet supertypeNumbers = new BitSet();
  private final int hash;
  private final int stableHash;
  private boolean hasFinalFields;

  /** The cells of a new object: its monitor, and then its fields. */
  final Object[] blank;

  int madeInPrelude;

  /** The class of its arrays, once that has been needed. */
  @Nullable Klass array;

  /** Present if the program has defined it, or its host. */
  @Nullable Definition definition;

  @Nullable Klass host;

  /** Whether every thread may use it without asking. */
  boolean initialised;

  /** Arrays and primitives have no node, and only arrays have an element. */
  Klass(
      int number,
      String name,
      @Nullable ClassNode node,
      @Nullable Klass parent,
      List<Klass> interfaces,
      @Nullable Klass element) {
    this.number = number;
    this.name = name;
    hash = name.hashCode();
    stableHash = name.startsWith(Boundary.GUEST + "Lambda$") ? 0 : hash;
    this.node = node;
    this.parent = parent;
    this.interfaces = interfaces;
    this.element = element;
    type = node == null ? Type.getType(name) : Type.getObjectType(name);
    for (Klass next = this; next != null; next = next.parent) {
      supertypes.add(next);
    }
    if (parent != null) {
      supertypes.addAll(parent.supertypes);
    }
    interfaces.forEach(implemented -> supertypes.addAll(implemented.supertypes));
    if (node != null) {
      node.fields.forEach(field -> fields.put(field.name, new FieldInfo(this, field)));
    }
    for (Klass above : supertypes) {
      supertypeNumbers.set(above.number);
    }
    List<Object> cells = new ArrayList<>(parent == null ? List.of(0) : Arrays.asList(parent.blank));
    for (FieldInfo field : fields.values()) {
      if (!field.is(Opcodes.ACC_STATIC)) {
        hasFinalFields |= field.is(Opcodes.ACC_FINAL);
        field.index = cells.size();
        cells.add(field.initial());
      }
    }
    blank = cells.toArray();
  }

  int number() {
    return number;
  }

  /** The key of the place that an object of this class has at an index of its cells. */
  Object keyAt(int index) {
    if (element != null) {
      return index;
    } else if (parent == null ? index == 0 : index < parent.blank.length) {
      return parent == null ? FieldInfo.MONITOR : parent.keyAt(index);
    }
    return fields.values().stream().filter(field -> field.index == index).findFirst().orElseThrow();
  }

  Object[] newCells(int length) {
    if (element == null) {
      return blank.clone();
    }
    Object[] cells = new Object[length];
    Arrays.fill(cells, Values.zeroOf(element.type));
    return cells;
  }

  /** The internal name; for an array or a primitive, the descriptor. */
  public String name() {
    return name;
  }

  public String simpleName() {
    return element != null
        ? element.simpleName() + "[]"
        : node == null ? type.getClassName() : name.replaceFirst(".*[/$](?=\\D)", "");
  }

  public Type type() {
    return type;
  }

  public @Nullable ClassNode node() {
    return node;
  }

  public @Nullable Definition definition() {
    return definition;
  }

  /** The class that a generated one was written for, and otherwise itself. */
  public Klass host() {
    return host == null ? this : host;
  }

  /** The name that its loader must be asked for before its code uses a type, if there is one. */
  @Nullable String foreignNameIn(Type used) {
    Type named = used.getSort() == Type.ARRAY ? used.getElementType() : used;
    if (definition == null || named.getSort() != Type.OBJECT) {
      return null;
    }
    String other = named.getInternalName();
    return other.startsWith("java/")
            || other.startsWith(Boundary.GUEST)
            || other.equals(host().name)
            || definition.isSettled(other)
        ? null
        : other;
  }

  public @Nullable Klass element() {
    return element;
  }

  public @Nullable Klass parent() {
    return parent;
  }

  public List<Klass> interfaces() {
    return interfaces;
  }

  public @Nullable String sourceFile() {
    return node == null ? null : node.sourceFile;
  }

  public boolean isInterface() {
    return node != null && (node.access & Opcodes.ACC_INTERFACE) != 0;
  }

  public boolean isA(Klass other) {
    return supertypeNumbers.get(other.number)
        || (element != null && other.element != null && element.isA(other.element));
  }

  /** Loads no class, so it can ask about one that is missing. */
  public boolean extendsClass(String otherName) {
    return name.equals(otherName) || (parent != null && parent.extendsClass(otherName));
  }

  public boolean isInitialised() {
    return initialised;
  }

  boolean hasFinalFields() {
    return hasFinalFields;
  }

  /** Its superclass, and the interfaces that have code for it. */
  public List<Klass> initialisedBefore() {
    List<Klass> before = new ArrayList<>();
    for (Klass above : isInterface() ? Set.<Klass>of() : supertypes) {
      if (above.equals(parent) || above.hasDefaultMethods()) {
        before.add(above);
      }
    }
    return before;
  }

  public Optional<MethodInfo> initialiser() {
    return declared("<clinit>()V");
  }

  private boolean hasDefaultMethods() {
    return node != null
        && isInterface()
        && node.methods.stream()
            .anyMatch(method -> (method.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC)) == 0);
  }

  public Optional<FieldInfo> field(String fieldName) {
    for (Klass above : supertypes) {
      if (above.fields.containsKey(fieldName)) {
        return Optional.of(above.fields.get(fieldName));
      }
    }
    return Optional.empty();
  }

  /** The fields that this very class declares. */
  public List<FieldInfo> fields() {
    return List.copyOf(fields.values());
  }

  /** The methods that this very class declares. */
  public List<MethodInfo> methods() {
    return methodNodes().stream().map(this::methodOf).toList();
  }

  /** The first method of that name that this very class declares. */
  public Optional<MethodInfo> method(String methodName) {
    return methodNodes().stream()
        .filter(method -> method.name.equals(methodName))
        .findFirst()
        .map(this::methodOf);
  }

  /** A method that this very class declares, by its name and descriptor. */
  public Optional<MethodInfo> declared(String signature) {
    for (MethodNode method : methodNodes()) {
      if (signature.length() == method.name.length() + method.desc.length()
          && signature.startsWith(method.name)
          && signature.endsWith(method.desc)) {
        return Optional.of(methodOf(method));
      }
    }
    return Optional.empty();
  }

  private List<MethodNode> methodNodes() {
    return node == null ? List.of() : node.methods;
  }

  MethodInfo methodOf(MethodNode method) {
    return methods.computeIfAbsent(method, key -> new MethodInfo(this, key));
  }

  /** The method that a call names: a superclass's, or else the most specific default. */
  public Optional<MethodInfo> resolve(String signature) {
    return lookUp(signature, 0);
  }

  /** The method that a virtual call runs. */
  public Optional<MethodInfo> select(String signature) {
    return selected.computeIfAbsent(
        signature, key -> lookUp(key, Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC));
  }

  private Optional<MethodInfo> lookUp(String signature, int without) {
    MethodInfo best = null;
    for (Klass above : supertypes) {
      MethodInfo found =
          above.declared(signature).filter(method -> !method.is(without)).orElse(null);
      if (found != null && !above.isInterface()) {
        return Optional.of(found);
      }
      if (found != null
          && (best == null
              || above.isA(best.owner())
              || (best.is(Opcodes.ACC_ABSTRACT) && !best.owner().isA(above)))) {
        best = found;
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** By name, so that the order of a hash table is the same in every run. */
  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return type.getClassName();
  }

  /** The same in every run. Generated classes are numbered as they are needed, so all have one. */
  public int stableHash() {
    return stableHash;
  }
}
