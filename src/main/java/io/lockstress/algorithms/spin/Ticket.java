package io.lockstress.algorithms.spin;

import java.util.concurrent.atomic.AtomicInteger;

/** The ticket lock (Mellor-Crummey and Scott, 1991). First come, first served. */
public class Ticket {
  private final AtomicInteger dispenser;
  private volatile int serving;

  public Ticket() {
    this(0);
  }

  Ticket(int firstTicket) {
    dispenser = new AtomicInteger(firstTicket);
    serving = firstTicket;
  }

  public void lock() {
    int mine = dispenser.getAndIncrement();
    while (serving != mine) {}
  }

  public void unlock() {
    int next = serving + 1;
    serving = next;
  }
}
