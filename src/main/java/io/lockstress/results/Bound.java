package io.lockstress.results;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** Something that a pass is limited to, or rests on. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Bound.Threads.class, name = "threads"),
  @JsonSubTypes.Type(value = Bound.WholeProgram.class, name = "whole-program"),
  @JsonSubTypes.Type(value = Bound.Rounds.class, name = "rounds"),
  @JsonSubTypes.Type(value = Bound.Calls.class, name = "calls"),
  @JsonSubTypes.Type(value = Bound.EndlessRounds.class, name = "endless-rounds"),
  @JsonSubTypes.Type(value = Bound.Window.class, name = "window"),
  @JsonSubTypes.Type(value = Bound.RunAhead.class, name = "run-ahead"),
  @JsonSubTypes.Type(value = Bound.Sampled.class, name = "sampled"),
  @JsonSubTypes.Type(value = Bound.Met.class, name = "difference"),
  @JsonSubTypes.Type(value = Bound.AnsweredBySc.class, name = "answered-by-sc")
})
public sealed interface Bound {
  /** So many actors, who may have started more threads. */
  record Threads(int count, boolean startMore) implements Bound {}

  /** A program was run to its end, with all the threads that it starts. */
  record WholeProgram(int threads) implements Bound {}

  /** How often each thread came, or 0 if each actor ran once. */
  record Rounds(int count) implements Bound {}

  /**
   * The scenarios of an object that were searched to the end.
   *
   * @param any every scenario of so many calls was
   * @param larger those that were beyond that
   */
  record Calls(int any, List<Scenarios> larger) implements Bound {}

  /** Those of so many calls, of which up to so many are concurrent and so many come after. */
  record Scenarios(int calls, int together, int later) {}

  /** Fairness was judged with threads that come for ever. */
  record EndlessRounds() implements Bound {}

  /** How many of a thread's accesses could be pending at once, and whether that many ever were. */
  record Window(int size, boolean reached) implements Bound {}

  /** A thread could not run ahead as far as its window allows. */
  record RunAhead(int guesses) implements Bound {}

  /**
   * The search did not finish, and the pass rests on so many whole executions. Others did not end.
   */
  record Sampled(long schedules, long seed, long unfinished) implements Bound {}

  /** A difference from a JVM that the search met. */
  record Met(Encounter encounter) implements Bound {}

  /** The code has no data race, so the search under sc stands for this one. */
  record AnsweredBySc() implements Bound {}

  /**
   * Bounds that came as text alone.
   *
   * @param brief the same, without a window that was never reached
   */
  record Worded(String text, String brief) implements Bound {}
}
