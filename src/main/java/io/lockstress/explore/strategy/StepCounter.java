package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;

/**
 * Says which steps of a sample count for its strategy. If all did, loops and the JDK's own code
 * would draw nearly every choice. So some samples count only novel steps, which a thread comes to
 * for the first, second, fourth or eighth time, and so on. Others count only those among them that
 * are the user's, where a call into the JDK's concurrent classes is one step.
 */
public final class StepCounter {
  /** How many steps of each sort an execution has. */
  public record Length(int all, int novel, int users) {
    /** Whether the other is longer by no more than a quarter. */
    public boolean isNearly(Length other) {
      return other.all <= all + all / 4
          && other.novel <= novel + novel / 4
          && other.users <= users + users / 4;
    }

    public Length max(Length other) {
      return new Length(
          Math.max(all, other.all), Math.max(novel, other.novel), Math.max(users, other.users));
    }
  }

  private enum Sort {
    ALL,
    NOVEL,
    USERS
  }

  private static final Sort[] SORTS = {Sort.ALL, Sort.NOVEL, Sort.USERS, Sort.USERS};
  private static final int SITES = 1 << 12;

  private final Sort sort;
  private final int[] visits = new int[SITES];
  private final int[] lastPlaces = new int[ThreadTable.MAX_THREADS];
  private int visit;
  private int all;
  private int novel;
  private int users;

  StepCounter(SplittableRandom random) {
    sort = SORTS[random.nextInt(SORTS.length)];
  }

  int expectedOf(Length length) {
    return Math.max(
        1, sort == Sort.ALL ? length.all : sort == Sort.NOVEL ? length.novel : length.users);
  }

  /** Is told each step, and returns whether it counts. */
  boolean counts(ThreadState thread, int site) {
    all++;
    visit = ++visits[HashCommon.mix(site + 0x10001 * thread.index) & (SITES - 1)];
    return (visit & (visit - 1)) == 0 ? countsNovel(thread) : sort == Sort.ALL;
  }

  private boolean countsNovel(ThreadState thread) {
    int place = thread.site();
    boolean isUsers = place != lastPlaces[thread.index] || thread.isUsersAccess();
    lastPlaces[thread.index] = place;
    novel++;
    users += isUsers ? 1 : 0;
    return isUsers || sort != Sort.USERS;
  }

  /** Whether the thread of the last step had been there before. */
  boolean isRepeated() {
    return visit > 1;
  }

  Length length() {
    return new Length(all, novel, users);
  }
}
