package io.lockstress.explore.graph;

import io.lockstress.explore.reduce.ReducedMachine;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Has spare cores list the steps of the states that a search will expand next. The search still
 * takes them one by one and in its own order, so its graph is the same on any number of cores.
 */
final class Lookahead {
  /**
   * Until then the JVM's compilers need the spare core, and threads slow each other's profiled
   * code.
   */
  private static final int STATES_BEFORE_HELP = 40_000;

  private static final int BATCHES_FOR_EACH_CORE = 8;

  /** Where more of a batch's states need the interpreter, helpers would mostly wait. */
  private static final int MOST_THAWS = Frontier.Batch.SIZE / 4;

  private final ReducedMachine machine;
  private final Frontier frontier;
  private final StateTable table;
  private final ToIntFunction<int[]> chooser;
  private final Cores cores = new Cores();
  private final Lister lister = new Lister();
  private final int[] content;
  private Listing.Source source;
  private @Nullable Listing listing;
  private int index;
  private int thawsBefore;

  Lookahead(
      ReducedMachine machine,
      Frontier frontier,
      StateTable table,
      ToIntFunction<int[]> chooser,
      boolean hurried) {
    this.machine = machine;
    this.frontier = frontier;
    this.table = table;
    this.chooser = chooser;
    content = new int[table.width()];
    source = new Listing.Source(machine, table, chooser, hurried, machine.racesFound());
  }

  /** Takes the next state from the frontier. */
  int take() {
    if (source.races() != machine.racesFound()) {
      forget(source.hurried());
    }
    Frontier.Batch batch = frontier.first();
    if (table.size() > STATES_BEFORE_HELP && machine.canFreeze()) {
      machine.freeze().begin();
      if (batch.taken == 0) {
        keepAheadOf(batch);
      }
    }
    listing = isCurrent(batch.listing) ? batch.listing : null;
    index = batch.taken;
    return frontier.take();
  }

  private void keepAheadOf(Frontier.Batch due) {
    int thaws = machine.freeze().thaws() - thawsBefore;
    thawsBefore += thaws;
    int spare = thaws > MOST_THAWS ? 0 : Cores.spare();
    if (spare > 0) {
      for (Frontier.Batch batch : frontier.coming(BATCHES_FOR_EACH_CORE * (1 + spare))) {
        if (batch != due && batch.taken == 0 && !isCurrent(batch.listing)) {
          batch.listing = new Listing(source, batch.states.toIntArray());
          cores.offer(batch.listing);
        }
      }
    }
    Listing own = due.listing;
    if (own != null && isCurrent(own) && !own.claim()) {
      while (!own.isPublished() && cores.fillOne(lister)) {
        // A helper is still at it, and this is better than waiting.
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal source may stand for other futures.
  private boolean isCurrent(@Nullable Listing made) {
    return made != null && made.source == source;
  }

  /**
   * Tells the steps of the state that was taken last, and returns their choice; or else {@link
   * Listing#MISSED}.
   */
  int replay(Listing.Edges edges) {
    return listing == null ? Listing.MISSED : listing.replay(index, content, edges);
  }

  /** Comes whenever a state might get other steps than it would have got before. */
  void forget(boolean hurried) {
    machine.freeze().beforeChange();
    cores.withdrawAll();
    source = new Listing.Source(machine, table, chooser, hurried, machine.racesFound());
  }
}
