package io.lockstress.vm;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * The classes that a search has learnt to initialise at their first use, and not ahead. A class is
 * known by the hash of its name, which a replay can carry. A collision only makes one more late.
 */
public final class LateClasses {
  /** Each change repeats set-up, so one class at a time is too slow past either of these. */
  private static final long MOST_ACCESSES_LOST = 2_000_000;

  private static final int MOST_CLASSES = 16;

  private final Set<Integer> late = new HashSet<>();

  /** Those whose initialisers are too large to run inside the search. */
  private final Set<Integer> keptEarly = new HashSet<>();

  private long accessesLost;
  private boolean adopted;

  public Set<Integer> hashes() {
    return Set.copyOf(late);
  }

  /** Takes over what another search has learnt, and learns no more. */
  public void adopt(Set<Integer> hashes) {
    late.addAll(hashes);
    adopted = true;
  }

  /** Takes over what another has learnt, and goes on from there. */
  public LateClasses copyFrom(LateClasses other) {
    late.addAll(other.late);
    keptEarly.addAll(other.keptEarly);
    accessesLost = other.accessesLost;
    adopted = other.adopted;
    return this;
  }

  public boolean isLike(LateClasses other) {
    return late.equals(other.late) && keptEarly.equals(other.keptEarly);
  }

  boolean has(Klass type) {
    return late.contains(hashOf(type));
  }

  boolean isKeptEarly(Klass type) {
    return keptEarly.contains(hashOf(type));
  }

  /** Whether so many have had to be late that all should be. */
  boolean areTooMany() {
    return accessesLost >= MOST_ACCESSES_LOST || late.size() > MOST_CLASSES;
  }

  /** Returns whether they are late from now on, which costs a set-up of so many accesses. */
  boolean add(Collection<Klass> types, long accesses) {
    if (adopted || types.stream().anyMatch(this::isKeptEarly)) {
      return false;
    }
    accessesLost += accesses;
    return late.addAll(types.stream().map(LateClasses::hashOf).toList());
  }

  /** Returns whether that is news. */
  boolean keepEarly(Collection<Klass> types) {
    Collection<Integer> hashes = types.stream().map(LateClasses::hashOf).toList();
    late.removeAll(hashes);
    return keptEarly.addAll(hashes);
  }

  private static int hashOf(Klass type) {
    return type.name().hashCode() >>> 11;
  }
}
