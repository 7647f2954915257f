package io.lockstress.explore.vm;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A class or an array type in the interpreted program. There is one instance for each name. */
public final class Klass {
  private final String name;
  private final @Nullable ClassNode node;
  private final @Nullable Klass parent;
  private final @Nullable Klass element;
  private final Set<Klass> supertypes = new LinkedHashSet<>();
  private final Map<String, Optional<Routine>> routines = new HashMap<>();
  private final Map<String, Slot> slots = new HashMap<>();

  /** Arrays and primitives have no node, and only arrays have an element. */
  Klass(
      String name,
      @Nullable ClassNode node,
      @Nullable Klass parent,
      List<Klass> interfaces,
      @Nullable Klass element) {
    this.name = name;
    this.node = node;
    this.parent = parent;
    this.element = element;
    for (Klass type = this; type != null; type = type.parent) {
      supertypes.add(type);
    }
    if (parent != null) {
      supertypes.addAll(parent.supertypes);
    }
    interfaces.forEach(implemented -> supertypes.addAll(implemented.supertypes));
    if (node != null) {
      node.fields.forEach(
          field ->
              slots.put(
                  field.name, new Slot(this, field.name, field.desc, field.access, field.value)));
    }
  }

  /** The internal name; for an array or a primitive, the descriptor. */
  public String name() {
    return name;
  }

  public String simpleName() {
    return element != null
        ? element.simpleName() + "[]"
        : node == null ? type().getClassName() : name.replaceFirst(".*[/$](?=\\D)", "");
  }

  public Type type() {
    return node == null ? Type.getType(name) : Type.getObjectType(name);
  }

  public @Nullable Klass element() {
    return element;
  }

  @Nullable Klass parent() {
    return parent;
  }

  @Nullable String sourceFile() {
    return node == null ? null : node.sourceFile;
  }

  boolean isA(Klass other) {
    return supertypes.contains(other)
        || (element != null && other.element != null && element.isA(other.element));
  }

  boolean hasFinalFields() {
    return slots.values().stream()
        .anyMatch(slot -> slot.is(Opcodes.ACC_FINAL) && !slot.is(Opcodes.ACC_STATIC));
  }

  public Optional<Slot> slot(String field) {
    for (Klass type : supertypes) {
      if (type.slots.containsKey(field)) {
        return Optional.of(type.slots.get(field));
      }
    }
    return Optional.empty();
  }

  /** A method that this very class declares, by its name and descriptor. */
  Optional<Routine> declared(String signature) {
    return routines.computeIfAbsent(
        signature,
        key ->
            node == null
                ? Optional.empty()
                : node.methods.stream()
                    .filter(method -> key.equals(method.name + method.desc))
                    .findFirst()
                    .map(method -> new Routine(this, method)));
  }

  /** The method that a virtual call runs: a superclass's, or else the most specific default. */
  public Optional<Routine> select(String signature) {
    Routine best = null;
    for (Klass type : supertypes) {
      Routine found = type.declared(signature).orElse(null);
      if (found != null && type.node != null && (type.node.access & Opcodes.ACC_INTERFACE) == 0) {
        return Optional.of(found);
      }
      if (found != null
          && (best == null
              || type.isA(best.owner())
              || (best.is(Opcodes.ACC_ABSTRACT) && !best.owner().isA(type)))) {
        best = found;
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public String toString() {
    return type().getClassName();
  }
}
