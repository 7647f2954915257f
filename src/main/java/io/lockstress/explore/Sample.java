package io.lockstress.explore;

import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.Race;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one sample has shown. Nothing in it belongs to the interpreter that ran it. */
final class Sample {
  /** How it counts. */
  enum Kind {
    /** It ran to its end, which may be a fault. */
    WHOLE,
    /** It was cut off, or its threads only went round in circles. */
    UNFINISHED,
    /** It was no execution. */
    VOID,
    /** It has learnt something that it depends on, and must be run again. */
    REPEAT
  }

  record Raced(Race race, Replay way) {}

  final Lessons before;
  Lessons after;
  Kind kind = Kind.VOID;

  /** In instructions, or their worth in other costs. */
  long work;

  int threads;
  List<Encounter> encounters = new ArrayList<>();
  @Nullable String outcome;
  @Nullable Cause obstacle;

  /** The claim that it seems to break. If it did not end, only its replay can tell. */
  @Nullable Claim broken;

  @Nullable Replay replay;

  /** The fault as far as it is known without a replay. */
  @Nullable Fault fault;

  /** By the lines of their two accesses. */
  final Map<Set<String>, Raced> races = new LinkedHashMap<>();

  Sample(Lessons lessons) {
    before = lessons;
    after = lessons;
  }
}
