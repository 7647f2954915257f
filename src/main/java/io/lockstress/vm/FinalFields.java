package io.lockstress.vm;

import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What the end of a constructor orders, by section 17.5 of the Java Language Specification: the
 * stores to its final fields, and to what those reach, come before the object's publication.
 *
 * @param protectsAll whether the object's other fields count too, as the JDK's code may assume
 * @param reached the classes of the objects that the final fields can lead to, by their types
 * @param reachesAny whether one of those types is open, and so can lead to any object
 */
public record FinalFields(Ref object, boolean protectsAll, Set<Klass> reached, boolean reachesAny)
    implements WindowEntry {
  static FinalFields of(Vm vm, Ref object, Klass owner, boolean protectsAll) {
    Deque<Type> open = new ArrayDeque<>();
    owner.fields().stream()
        .filter(field -> field.is(Opcodes.ACC_FINAL) && !field.is(Opcodes.ACC_STATIC))
        .forEach(field -> open.add(field.type()));
    Set<Klass> reached = new HashSet<>();
    while (!open.isEmpty()) {
      Type type = open.remove();
      if (Values.isPrimitive(type)) {
        continue;
      }
      Klass exact = exactClassOf(vm, type);
      if (exact == null) {
        return new FinalFields(object, protectsAll, Set.of(), true);
      } else if (reached.add(exact)) {
        addTypesInside(exact, open);
      }
    }
    return new FinalFields(object, protectsAll, reached, false);
  }

  /** Null if objects of several classes have that type. */
  private static @Nullable Klass exactClassOf(Vm vm, Type type) {
    Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
    boolean exact =
        Values.isPrimitive(element)
            || vm.find(element.getInternalName())
                .map(Klass::node)
                .filter(node -> (node.access & Opcodes.ACC_FINAL) != 0)
                .isPresent();
    return exact ? vm.klass(type) : null;
  }

  private static void addTypesInside(Klass type, Deque<Type> types) {
    Klass element = type.element();
    if (element != null) {
      types.add(element.type());
    }
    for (Klass above = type; above != null; above = above.parent()) {
      above.fields().stream()
          .filter(field -> !field.is(Opcodes.ACC_STATIC))
          .forEach(field -> types.add(field.type()));
    }
  }

  /** Whether an earlier access must take effect before the object is published. */
  public boolean protects(WindowEntry earlier) {
    if (!(earlier instanceof Access access) || !access.op().writes()) {
      return false;
    }
    Object base = access.location().base();
    if (base.equals(object)) {
      return protectsAll
          || (access.location().key() instanceof FieldInfo field && field.is(Opcodes.ACC_FINAL));
    }
    return base instanceof Ref other
        ? reachesAny || reached.contains(other.type())
        : Term.isPending(base) && (reachesAny || !reached.isEmpty());
  }

  /** Whatever leads another thread to the object is a reference that its maker has stored. */
  public boolean mayPublish(Access later) {
    return later.op().writes()
        && (Term.isPending(later.operand())
            ? !Values.isPrimitive(later.location().type()) || !later.location().isKnown()
            : later.operand() instanceof Ref stored && stored.maker() == object.maker());
  }

  /** Orders the final fields of an object that a copy has filled, as its constructors would. */
  public static void freeze(Execution run, Ref object) {
    for (Klass type = object.type(); type != null; type = type.parent()) {
      if (run.bus.optimises() ? type.hasFinalFields() : type.equals(object.type())) {
        freeze(run, object, type);
      }
    }
  }

  /** HotSpot ends a constructor with a fence, which is more than Java promises. */
  static void freeze(Execution run, Object object, Klass owner) {
    if (!run.bus.optimises() || !(object instanceof Ref made)) {
      run.fence(WindowEntry.Fence.STORE_STORE);
      return;
    }

    if (!run.thread.window.isEmpty()) {
      FinalFields fields = of(run.vm, made, owner, ClassPath.isJdk(owner.name()));
      if (fields.reachesAny()
          && run.thread.window.stream()
              .anyMatch(
                  earlier ->
                      fields.protects(earlier)
                          && earlier instanceof WindowEntry.Access store
                          && !store.source().isEmpty()
                          && !(store.location().base() instanceof Ref own
                              && own.maker() == run.thread.index))) {
        run.meet(Difference.FINAL_FIELDS);
      }
      run.bus.barrier(run.thread, fields);
    }
  }
}
