package io.lockstress.results;

/** A property that a subject can be held to. */
public enum Claim {
  EXCLUSION("one thread inside at a time, and its data intact"),
  CAPACITY("never more threads inside than fit"),
  COUNTS("distinct values, none lost"),
  DELIVERS("every item comes out once, in order"),
  TOTAL_ORDER("labels are totally ordered, the newest last"),
  LINEARIZABLE("the results of concurrent calls are those of some one-at-a-time order"),
  KEEPS_STEP("no thread passes a barrier until all have come, and then it sees what they did"),
  OUTCOMES("no forbidden outcome"),
  PROGRESS("no deadlock or livelock"),
  NO_EXCEPTION("nothing is thrown"),
  RACE_FREE("no two threads use a plain place at once, unless both only read"),
  REENTRANT("a holder can take it again"),
  WAKE_UPS("no waiter sleeps while a permit is free"),
  FILLS("as many threads as fit can be inside at once"),
  SURVIVES_HALTS("others get through while fewer than fit are halted inside"),
  STARVATION_FREE("every thread that tries gets in"),
  FIRST_COME_FIRST_SERVED("no later arrival passes a thread that has left the doorway"),
  BOUNDED_OVERTAKING("a waiter is passed a bounded number of times");

  private final String meaning;

  Claim(String meaning) {
    this.meaning = meaning;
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
