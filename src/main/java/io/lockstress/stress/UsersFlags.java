package io.lockstress.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The JVM flags that a user has given for the forks.
 *
 * @param before those of {@code -jvmArgsPrepend}, which come before Lockstress's own
 * @param after those of {@code -jvmArgs}
 */
public record UsersFlags(List<String> before, List<String> after) {
  public static final UsersFlags NONE = new UsersFlags(List.of(), List.of());

  /** Within each of these groups, one flag of the user's would clash with any of ours. */
  private static final List<String> RIVALS = List.of("-XX:\\+Use\\w+GC", "-Xm[snx].*");

  /** As in jcstress, a single line is split at its spaces, and several are one flag each. */
  public static List<String> split(List<String> lines) {
    return lines.stream()
        .flatMap(
            line ->
                lines.size() == 1 || line.matches("--[\\w-]+ .*")
                    ? Stream.of(line.strip().split("\\s+", -1))
                    : Stream.of(line))
        .filter(flag -> !flag.isEmpty())
        .toList();
  }

  public List<String> all() {
    return around(List.of());
  }

  List<String> around(List<String> ours) {
    List<String> flags = new ArrayList<>(before);
    ours.stream().filter(flag -> !clashes(flag)).forEach(flags::add);
    flags.addAll(after);
    return List.copyOf(flags);
  }

  private boolean clashes(String ours) {
    return RIVALS.stream()
        .anyMatch(
            group -> ours.matches(group) && all().stream().anyMatch(flag -> flag.matches(group)));
  }

  /**
   * The explorer has the host's properties, so with these it would check other code than the forks
   * run.
   */
  public boolean setProperties() {
    return all().stream().anyMatch(flag -> flag.startsWith("-D"));
  }

  /** The options that say it on a command line. */
  List<String> words() {
    return Stream.concat(
            before.stream().flatMap(flag -> Stream.of("-jvmArgsPrepend", flag)),
            after.stream().flatMap(flag -> Stream.of("-jvmArgs", flag)))
        .toList();
  }
}
