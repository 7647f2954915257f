package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is claimed of a class: a catalog file, or the defaults for a class that a user brings.
 *
 * @param threads the thread counts to try; empty for the shape's usual ones
 * @param doorway the field whose first write ends the doorway
 * @param claims empty for the shape's usual ones
 * @param breaksIn the weakened modes in which x86 shows a fault, which runs look for longest
 */
public record Entry(
    String id,
    String title,
    String family,
    int lesson,
    String className,
    String source,
    List<Integer> threads,
    boolean fixedThreads,
    int capacity,
    @Nullable String doorway,
    Map<Claim, Expectation> claims,
    List<Order> breaksIn,
    String why,
    Usage usage) {
  public static final int MAX_THREADS = 4;

  public static int requireThreads(int count) {
    if (count < 2 || count > MAX_THREADS) {
      throw new BadInputException("--threads must be from 2 to " + MAX_THREADS + ", not " + count);
    }
    return count;
  }

  public static Entry forUser(String id, String className, Usage usage) {
    return new Entry(
        id, "", "yours", 0, className, "", List.of(), false, 0, null, Map.of(), List.of(), "",
        usage);
  }

  public Entry withCapacity(int fit) {
    return new Entry(
        id,
        title,
        family,
        lesson,
        className,
        source,
        threads,
        fixedThreads,
        fit,
        doorway,
        claims,
        breaksIn,
        why,
        usage);
  }
}
