package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.MayAccessSet;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.Span;
import io.lockstress.vm.WindowEntry.Access;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What each thread may still read and store from a state, by a thread-modular analysis. A thread
 * follows its known transitions, and a load may find the present value of its place or any value
 * that some thread may store there. The order of the stores is ignored, so this is a superset.
 *
 * <p>It is a copy of the transitions at one moment, so every core gets the same answers from it. A
 * <i>fact</i> is the number of a place together with a value.
 */
final class ModularReach {
  private static final int NONE = -1;
  private static final int MOST_CACHED = 200_000;

  /** The places that a thread may read, the facts that it may make, and those that it asks for. */
  record Summary(BitSet reads, BitSet stores, BitSet needs) {}

  private record Edge(int needs, int stores, int next) {}

  private record Node(BitSet reads, List<Edge> edges) {}

  private record Start(int local, BitSet facts) {
    /** A set's own hash is the same for many of these. */
    @Override
    public int hashCode() {
      long hash = local;
      for (long word : facts.toLongArray()) {
        hash = HashCommon.murmurHash3(hash + word);
      }
      return (int) hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Start start && local == start.local && facts.equals(start.facts);
    }
  }

  private final Memories memories;
  private final List<Node> nodes = new ArrayList<>();
  private final Int2ObjectMap<Int2IntMap> factsByPlace = new Int2ObjectOpenHashMap<>();
  private final BitSet allFacts = new BitSet();
  private final AtomicReferenceArray<@Nullable BitSet> needs;
  private final Map<Integer, BitSet> factsByMemory = new ConcurrentHashMap<>();
  private final Map<Start, Summary> summaries = new ConcurrentHashMap<>();
  private boolean hasSpans;

  ModularReach(ThreadStates threads, Memories memories, MayAccessSets uses) {
    this.memories = memories;
    needs = new AtomicReferenceArray<>(threads.size());
    for (int id = 0; id < threads.size(); id++) {
      Node node = new Node(new BitSet(), new ArrayList<>());
      threads.get(id).knownMoves().forEach(move -> add(node, move, uses));
      nodes.add(node);
    }
  }

  private void add(Node node, Move move, MayAccessSets uses) {
    hasSpans |= move.entry() instanceof Access access && access.location().key() instanceof Span;
    for (MayAccessSet.PlaceUse use : uses.touchesOf(move)) {
      if (use.use() != MayAccessSet.Use.WRITE) {
        node.reads.set(use.place());
      }
    }
    for (Int2ObjectMap.Entry<List<Transition>> found : move.transitions.int2ObjectEntrySet()) {
      for (Transition transition : found.getValue()) {
        node.edges.add(
            new Edge(
                move.readsMemory() ? factOf(move.place, found.getIntKey()) : NONE,
                transition.stored() != null ? factOf(move.place, transition.storedId()) : NONE,
                transition.next().id));
      }
    }
  }

  private int factOf(int place, int value) {
    int fact =
        factsByPlace
            .computeIfAbsent(place, absent -> new Int2IntOpenHashMap(2))
            .computeIfAbsent(value, absent -> allFacts.length());
    allFacts.set(fact);
    return fact;
  }

  /** One for each thread. It is empty if a thread is too new, or places may overlap in part. */
  List<Summary> from(int[] state, int count) {
    for (int thread = 0; thread < count; thread++) {
      if (hasSpans || state[thread] >= nodes.size()) {
        return List.of();
      }
    }
    BitSet facts = (BitSet) cached(factsByMemory, state[count], this::factsIn).clone();
    @Nullable Start[] starts = new Start[count];
    Summary[] all = new Summary[count];
    for (int thread = 0, unchanged = 0; unchanged < count; thread = (thread + 1) % count) {
      Start start = new Start(state[thread], (BitSet) needsOf(state[thread]).clone());
      start.facts.and(facts);
      if (start.equals(starts[thread])) {
        unchanged++;
      } else {
        unchanged = 0;
        starts[thread] = start;
        all[thread] = cached(summaries, start, this::follow);
        facts.or(all[thread].stores);
      }
    }
    return Arrays.asList(all);
  }

  /** Whether a thread may store some other value than that in the place. */
  boolean storesOtherThan(Summary thread, int place, int value) {
    for (Int2IntMap.Entry fact :
        factsByPlace.getOrDefault(place, Int2IntMaps.EMPTY_MAP).int2IntEntrySet()) {
      if (fact.getIntKey() != value && thread.stores.get(fact.getIntValue())) {
        return true;
      }
    }
    return false;
  }

  private BitSet factsIn(int memory) {
    BitSet facts = new BitSet();
    for (Int2ObjectMap.Entry<Int2IntMap> place : factsByPlace.int2ObjectEntrySet()) {
      int fact = place.getValue().getOrDefault(memories.read(memory, place.getIntKey()), NONE);
      if (fact != NONE) {
        facts.set(fact);
      }
    }
    return facts;
  }

  private BitSet needsOf(int local) {
    BitSet known = needs.get(local);
    if (known == null) {
      known = follow(new Start(local, allFacts)).needs;
      needs.set(local, known);
    }
    return known;
  }

  private Summary follow(Start start) {
    Summary summary = new Summary(new BitSet(), new BitSet(), new BitSet());
    BitSet reached = new BitSet();
    IntArrayList open = IntArrayList.of(start.local);
    reached.set(start.local);
    while (!open.isEmpty()) {
      Node node = nodes.get(open.popInt());
      summary.reads.or(node.reads);
      for (Edge edge : node.edges) {
        if (edge.needs != NONE) {
          summary.needs.set(edge.needs);
        }
        if (edge.needs == NONE || start.facts.get(edge.needs)) {
          if (edge.stores != NONE) {
            summary.stores.set(edge.stores);
          }
          if (!reached.get(edge.next)) {
            reached.set(edge.next);
            open.push(edge.next);
          }
        }
      }
    }
    return summary;
  }

  private static <K, V> V cached(Map<K, V> cache, K key, Function<K, V> compute) {
    V value = cache.get(key);
    if (value == null) {
      if (cache.size() > MOST_CACHED) {
        cache.clear();
      }
      value = compute.apply(key);
      cache.put(key, value);
    }
    return value;
  }
}
