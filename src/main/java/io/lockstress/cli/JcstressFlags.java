package io.lockstress.cli;

import static java.util.Map.entry;

import io.lockstress.results.BadInputException;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Says what to type in place of each flag of jcstress's that Lockstress does not have. */
final class JcstressFlags {
  /** Those that mean here what they mean there. */
  private static final Set<String> SHARED =
      Set.of("-t", "-m", "-v", "-vv", "-vvv", "-l", "-r", "-jvmArgs", "-jvmArgsPrepend");

  private static final String BUDGET =
      "Give the time for the whole run with --budget, as in --budget 5m, or choose a preset with"
          + " -m";
  private static final String STRIDES =
      "Lockstress sizes the strides as it runs. To sample more, raise --budget";
  private static final String CORES =
      "Lockstress uses the cores that it is given, so start it under taskset or in a container to"
          + " limit them. --threads sets the threads of a generated scenario";
  private static final Map<String, String> INSTEAD =
      Map.ofEntries(
          entry("-time", BUDGET),
          entry("-iters", BUDGET),
          entry("-tb", BUDGET),
          entry("-f", "Lockstress always forks. " + BUDGET),
          entry("-fsm", "For randomised compilation, use --jit c2-stress and a longer --budget"),
          entry("-strideSize", STRIDES),
          entry("-strideCount", STRIDES),
          entry("-c", CORES),
          entry("-af", CORES),
          entry("-hs", "Set the forks' heap with -jvmArgsPrepend, as in -jvmArgsPrepend -Xmx1g"),
          entry("-pth", "Use -jvmArgsPrepend -XX:+AlwaysPreTouch"),
          entry(
              "-sc",
              "All actors get the same compiler. Choose it with --jit, as in --jit"
                  + " c2,c1,interpreter"),
          entry(
              "-spinStyle",
              "Actors spin, and yield if there are more of them than cores. To vary the timing, use"
                  + " --jit"),
          entry("-p", "To make a report from stored results, use 'lockstress report DIR'"));

  private JcstressFlags() {}

  /**
   * Refuses the flags that are only jcstress's. A line that starts with a shared one means {@code
   * run}.
   */
  static String[] translate(String[] arguments, Predicate<String> isOurs) {
    for (int index = 0; index < arguments.length && !arguments[index].equals("--"); index++) {
      String flag = arguments[index].replaceFirst("=.*", "");
      if (INSTEAD.containsKey(flag)) {
        throw new BadInputException(
            flag
                + " is a flag of jcstress's that Lockstress does not have. "
                + INSTEAD.get(flag)
                + ".");
      }
      if (flag.matches("-[tmr]..+") && isOurs.test("-" + flag)) {
        // It would be read as -t, -m or -r with the rest as its value.
        throw new BadInputException("Unknown option '" + flag + "'. Did you mean '-" + flag + "'?");
      }
      index += arguments[index].matches("-t|--?jvmArgs(Prepend)?") ? 1 : 0;
    }
    return SHARED.contains(arguments[0])
        ? Stream.concat(Stream.of("run"), Stream.of(arguments)).toArray(String[]::new)
        : arguments;
  }
}
