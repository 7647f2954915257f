package io.lockstress.explore.machine;

import io.lockstress.vm.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The places that a thread may touch from one of its states on, as far as its steps are known. A
 * place that it must first wait for counts only as that wait, since nothing follows a wait that
 * cannot end.
 */
public final class MayAccessSet {
  /** How a place is first used. */
  public enum Use {
    READ,
    WRITE,
    AWAIT_ZERO,
    AWAIT_POSITIVE;

    public boolean waits() {
      return this == AWAIT_ZERO || this == AWAIT_POSITIVE;
    }
  }

  /** One cell that a move uses. */
  public record PlaceUse(int place, Use use) {}

  private static final int BITS = 4;
  private static final int PLACES_IN_A_WORD = Long.SIZE / BITS;
  private static final int ALL_USES = (1 << BITS) - 1;

  /** For each place, a bit for each use. */
  private long[] words = new long[0];

  /** The places that it may read before it has overwritten them. */
  private final BitSet live = new BitSet(0);

  @SuppressWarnings("EnumOrdinal") // It only packs the bits.
  public static int bitOf(Use use) {
    return 1 << use.ordinal();
  }

  /** The uses that can race with such an access. */
  public static int conflictsOf(Op op) {
    return op.writes() ? ALL_USES : ALL_USES & ~bitOf(Use.READ);
  }

  /** Whether it has any of these uses of the place. */
  public boolean has(int place, int uses) {
    return (usesOf(place) & uses) != 0;
  }

  public int usesOf(int place) {
    int word = place / PLACES_IN_A_WORD;
    return word < words.length ? (int) (words[word] >>> shiftOf(place)) & ALL_USES : 0;
  }

  /**
   * Adds its uses to those of {@code some}, and those that were there already to {@code several}.
   */
  public void countIn(MayAccessSet some, MayAccessSet several) {
    some.reserve(words.length);
    several.reserve(words.length);
    for (int word = 0; word < words.length; word++) {
      several.words[word] |= some.words[word] & words[word];
      some.words[word] |= words[word];
    }
  }

  /** The places whose present values can matter to the thread. */
  public BitSet livePlaces() {
    return (BitSet) live.clone();
  }

  /** Returns whether more places are live than before. */
  public boolean addLive(BitSet places) {
    int before = live.cardinality();
    live.or(places);
    return live.cardinality() > before;
  }

  /** Returns whether it grew. */
  public boolean add(PlaceUse touch) {
    boolean known = has(touch.place, bitOf(touch.use));
    reserve(touch.place / PLACES_IN_A_WORD + 1);
    words[touch.place / PLACES_IN_A_WORD] |= (long) bitOf(touch.use) << shiftOf(touch.place);
    return !known;
  }

  /** Adds what follows a move with these touches, and returns whether it grew. */
  public boolean addAfter(List<PlaceUse> touches, MayAccessSet later) {
    int awaited = touches.size() == 1 && touches.get(0).use.waits() ? touches.get(0).place : -1;
    reserve(later.words.length);
    long grown = 0;
    for (int word = 0; word < later.words.length; word++) {
      long hidden =
          awaited >= 0 && word == awaited / PLACES_IN_A_WORD
              ? (long) ALL_USES << shiftOf(awaited)
              : 0;
      long added = later.words[word] & ~hidden & ~words[word];
      words[word] |= added;
      grown |= added;
    }
    return grown != 0;
  }

  private void reserve(int length) {
    if (words.length < length) {
      words = Arrays.copyOf(words, length);
    }
  }

  private static int shiftOf(int place) {
    return place % PLACES_IN_A_WORD * BITS;
  }
}
