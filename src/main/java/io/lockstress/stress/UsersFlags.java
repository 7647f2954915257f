package io.lockstress.stress;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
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

  /** A stretch in double quotes, which may be left open, does not end at a space. */
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]++|\"[^\"]*+\"?)++");

  /**
   * As in jcstress, a single line is split at the spaces outside double quotes, and loses those
   * quotes. Several lines are one flag each.
   */
  public static List<String> split(List<String> lines) {
    return lines.stream()
        .flatMap(
            line ->
                lines.size() == 1 || line.matches("--[\\w-]+ .*")
                    ? WORD.matcher(line).results().map(word -> word.group().replace("\"", ""))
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
    return Stream.concat(words("-jvmArgsPrepend", before), words("-jvmArgs", after)).toList();
  }

  private static Stream<String> words(String option, List<String> flags) {
    if (split(flags).equals(flags)) {
      return flags.stream().flatMap(flag -> Stream.of(option, flag));
    }
    // A flag that stands alone is split, unless it is in quotes.
    return Stream.of(option, flags.stream().map(flag -> '"' + flag + '"').collect(joining(" ")));
  }
}
