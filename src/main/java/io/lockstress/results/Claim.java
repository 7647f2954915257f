package io.lockstress.results;

/** A property that a subject can be held to. */
public enum Claim {
  EXCLUSION("one thread inside at a time, and its data intact", "mutual exclusion fails"),
  CAPACITY("never more threads inside than fit", "more threads get inside than fit"),
  COUNTS("distinct values, none lost", "a count is lost or given twice"),
  DELIVERS(
      "every item comes out once, in order",
      "an item is lost, repeated, unfinished or out of order"),
  TOTAL_ORDER("labels are totally ordered, the newest last", "its labels fall out of order"),
  LINEARIZABLE(
      "the results of concurrent calls are those of some one-at-a-time order",
      "concurrent calls give results that no one-at-a-time order explains"),
  KEEPS_STEP(
      "no thread passes a barrier until all have come, and then it sees what they did",
      "threads fall out of step at the barrier"),
  OUTCOMES("no forbidden outcome", "it gives a forbidden outcome"),
  PROGRESS("no deadlock or livelock", "threads hang"),
  NO_EXCEPTION("nothing is thrown", "it throws"),
  RACE_FREE(
      "no two threads use a plain place at once, unless both only read", "there is a data race"),
  REENTRANT("a holder can take it again", "a holder cannot take it again"),
  WAKE_UPS("no waiter sleeps while a permit is free", "a waiter sleeps while a permit is free"),
  FILLS(
      "as many threads as fit can be inside at once",
      "a thread is kept out although there is room"),
  SURVIVES_HALTS(
      "others get through while fewer than fit are halted inside",
      "a thread that stops inside blocks the others"),
  STARVATION_FREE("every thread that tries gets in", "a thread can starve"),
  FIRST_COME_FIRST_SERVED(
      "no later arrival passes a thread that has left the doorway",
      "a later thread can get in first"),
  BOUNDED_OVERTAKING(
      "a waiter is passed a bounded number of times", "a waiter can be overtaken without end"),
  JVM_EXITS(
      "no idle thread of a pool or a timer outlives the program",
      "an idle thread keeps the JVM alive");

  private final String meaning;

  private final String failure;

  Claim(String meaning, String failure) {
    this.meaning = meaning;
    this.failure = failure;
  }

  /** A clause that says what goes wrong when it does not hold. */
  public String failure() {
    return failure;
  }

  public String meaning() {
    return meaning;
  }

  /** Fairness is about whole executions, so sampling cannot decide it. */
  public boolean isFairness() {
    return this == STARVATION_FREE || this == FIRST_COME_FIRST_SERVED || this == BOUNDED_OVERTAKING;
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
