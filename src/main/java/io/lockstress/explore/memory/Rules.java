package io.lockstress.explore.memory;

import io.lockstress.results.Model;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Span;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import io.lockstress.vm.WindowEntry.Fence;
import java.util.List;
import java.util.Optional;

/**
 * A memory model: what each Java access becomes, and which pairs then stay in order. The CPU models
 * follow what HotSpot's C2 emits; {@code java} follows what the access modes promise.
 */
public record Rules(Model model) {
  /** The most accesses of one thread that can be pending when a later one takes effect. */
  public static final int WINDOW = 5;

  /** On AArch64, {@code dmb ishst; dmb ishld}. */
  private static final Fence BEFORE_RELEASE = new Fence(true, true, false, true);

  public static boolean isFull(List<WindowEntry> window) {
    return window.stream().filter(Access.class::isInstance).count() > WINDOW;
  }

  /** The access as this model's machine runs it, between its fences. */
  public List<WindowEntry> lower(Access access) {
    Ordering written = access.ordering();
    boolean store = access.op() == Op.STORE;
    return switch (model) {
      case SC, JAVA -> List.of(access);
      case TSO -> store && written.total() ? List.of(access, Fence.FULL) : List.of(access);
      case ARM -> {
        boolean unlock = store && written.equals(Ordering.UNLOCK);
        if (store && written.release() && !written.total() && !unlock) {
          yield List.of(BEFORE_RELEASE, access);
        }
        // An ldar waits for an earlier stlr. A swap or an addition that acquires begins with one.
        // Other updates that only acquire begin with ldxr, and every update ends in stlxr.
        boolean update = access.op().canSplit();
        boolean ldar =
            written.acquire() && (!update || access.op() == Op.SWAP || access.op() == Op.ADD);
        boolean total = written.total() || unlock || ldar;
        yield List.of(
            access.with(
                new Ordering(written.acquire(), written.release() || update, total, true), null));
      }
    };
  }

  public Optional<Fence> lower(Fence fence) {
    return switch (model) {
      case SC -> Optional.empty();
      case TSO -> Optional.of(fence).filter(Fence.FULL::equals);
      case ARM ->
          Optional.of(
              fence.equals(Fence.RELEASE)
                  ? Fence.FULL
                  : fence.equals(Fence.LOAD_LOAD) ? Fence.ACQUIRE : fence);
      case JAVA -> Optional.of(fence);
    };
  }

  /** Whether two accesses to different places, with no fence between, stay in order. */
  public boolean keepsOrder(Op earlier, Ordering first, Op later, Ordering second) {
    return switch (model) {
      case SC -> true;
      case TSO -> earlier != Op.STORE || later != Op.LOAD;
      case ARM ->
          first.acquire()
              || second.release()
              || ((first.total() || endsInStlxr(earlier)) && second.total());
      case JAVA -> first.acquire() || second.release() || (first.total() && second.total());
    };
  }

  /** A compare-and-set may fail, and then stores nothing. */
  private static boolean endsInStlxr(Op op) {
    return op == Op.COMPLETE || (op.canSplit() && !op.compares());
  }

  /** Whether an update is a load and a store that other accesses can come between, as on ARM. */
  public boolean splitsUpdates() {
    return model == Model.ARM || model == Model.JAVA;
  }

  /** Section 17.7 of the JLS lets a plain {@code long} or {@code double} be written in halves. */
  public boolean tears(Access access) {
    Object key = access.location().key();
    return model == Model.JAVA
        && access.op() == Op.STORE
        && access.ordering().equals(Ordering.PLAIN)
        && access.location().type().getSize() == 2
        && !access.source().isEmpty()
        && (key instanceof FieldInfo field
            ? !field.is(Boundary.ADDED) && !field.isGuests()
            : !(key instanceof Span));
  }

  /** Whether plain reads can be reused, locks merged or removed, and waits end for no reason. */
  public boolean takesLiberties() {
    return model == Model.JAVA;
  }
}
