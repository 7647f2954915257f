package io.lockstress.scenarios;

/** The named outcomes of the scenarios for locks, queues, counters and timestamps. */
public enum Seen {
  OK("Nothing went wrong"),
  TWO_INSIDE("Two threads were inside at once"),
  LOST_UPDATE("An update was lost"),
  OVER_CAPACITY("More threads were inside than fit"),
  READ_WHILE_WRITTEN("A reader was inside with a writer"),
  DUPLICATE_VALUE("Two calls got the same value"),
  ITEM_LOST("An item never came out"),
  ITEM_REPEATED("An item came out twice"),
  ITEM_STALE("An item came out that was never put in"),
  ITEM_UNFINISHED("An item came out before what its producer had written for it"),
  OUT_OF_ORDER("A producer's items came out of order"),
  CYCLE("The labels are not totally ordered"),
  NOT_LATEST("A new label is not the latest");

  private final String meaning;

  Seen(String meaning) {
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
  }
}
