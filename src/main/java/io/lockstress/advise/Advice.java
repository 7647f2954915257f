package io.lockstress.advise;

import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Strength;
import io.lockstress.rewrite.Variant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the search for orderings came to.
 *
 * @param variant the best that was verified, or null if none was
 * @param unrun the sites that no scenario reached
 * @param fault why the code as written fails, if it does
 * @param necessities for each site that can be weaker, the fault that each step down allows
 * @param evidence the explorations that the variant passed
 * @param stop why the search did not finish, if it did not
 * @param untriedSize the fewest changes whose combinations were too many to try, or 0
 */
public record Advice(
    Kind kind,
    @Nullable Variant variant,
    List<Site> sites,
    List<Site> unrun,
    @Nullable Finding fault,
    Map<Site, Map<Strength, Finding>> necessities,
    List<Check> evidence,
    @Nullable Cause stop,
    int untriedSize) {
  /** The ways in which the search can end. */
  public enum Kind {
    REPAIRED,
    WEAKEST,
    /** It fails under sc too. */
    WRONG_ALGORITHM,
    /** It holds under sc, and yet fails with every access volatile. */
    OUT_OF_REACH,
    UNFINISHED
  }

  public ExitCode exitCode() {
    return switch (kind) {
      case REPAIRED, WEAKEST -> ExitCode.STOOD;
      case WRONG_ALGORITHM, OUT_OF_REACH -> ExitCode.VIOLATED;
      case UNFINISHED -> ExitCode.UNDECIDED;
    };
  }
}
