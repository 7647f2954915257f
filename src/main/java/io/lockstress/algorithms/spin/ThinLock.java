package io.lockstress.algorithms.spin;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A re-entrant thin lock (Bacon, Konuru, Murthy and Serrano, 1998). The word holds a shape bit, and
 * then either a 15-bit owner and an 8-bit count, or an index into a table of mutexes. Only the
 * owner writes a held word. Contention, or a 257th level, inflates the lock for good.
 */
public final class ThinLock {
  private static final int FAT = 1 << 23;
  private static final int OWNER_SHIFT = 8;
  private static final int COUNT = 0xFF;

  private final AtomicInteger word = new AtomicInteger();
  private final List<Mutex> table = new ArrayList<>();

  public void lock(int me) {
    int owner = (me + 1) << OWNER_SHIFT;
    if (word.compareAndSet(0, owner)) {
      return;
    }
    int seen = word.get();
    if ((seen & ~COUNT) == owner) {
      if ((seen & COUNT) < COUNT) {
        word.set(seen + 1);
      } else {
        inflate(me, COUNT + 2);
      }
      return;
    }
    while ((seen & FAT) == 0) {
      if (seen == 0 && word.compareAndSet(0, owner)) {
        inflate(me, 1);
        return;
      }
      seen = word.get();
    }
    table.get(seen & ~FAT).lock(me);
  }

  public void unlock(int me) {
    int seen = word.get();
    if ((seen & FAT) != 0) {
      table.get(seen & ~FAT).unlock();
    } else {
      word.set((seen & COUNT) == 0 ? 0 : seen - 1);
    }
  }

  private void inflate(int me, int depth) {
    table.add(new Mutex(me, depth));
    word.set(FAT | (table.size() - 1));
  }
}
