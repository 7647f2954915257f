package io.lockstress.algorithms.spin;

/** A ticket lock whose dispenser reads and then writes, so two threads can hold one ticket. */
public final class RacyTicket {
  private volatile int dispenser;
  private volatile int serving;

  public void lock() {
    int mine = dispenser;
    dispenser = mine + 1;
    while (serving < mine) {}
  }

  public void unlock() {
    int next = serving + 1;
    serving = next;
  }
}
