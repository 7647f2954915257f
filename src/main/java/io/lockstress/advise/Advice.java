package io.lockstress.advise;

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
 * @param remark why the search stopped early, or what it leaves open; or empty
 */
public record Advice(
    Kind kind,
    @Nullable Variant variant,
    List<Site> sites,
    List<Site> unrun,
    @Nullable Finding fault,
    Map<Site, Map<Strength, Finding>> necessities,
    List<Check> evidence,
    String remark) {
  /** The ways in which the search can end. */
  public enum Kind {
    REPAIRED,
    WEAKEST,
    NO_ORDERING_HELPS,
    UNFINISHED
  }

  public ExitCode exitCode() {
    return switch (kind) {
      case REPAIRED, WEAKEST -> ExitCode.STOOD;
      case NO_ORDERING_HELPS -> ExitCode.VIOLATED;
      case UNFINISHED -> ExitCode.UNDECIDED;
    };
  }
}
