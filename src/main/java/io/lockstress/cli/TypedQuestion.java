package io.lockstress.cli;

import io.lockstress.report.OutputFolder;
import io.lockstress.report.Question;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that the user typed, for the command that is suggested next. */
final class TypedQuestion implements Question {
  /** The rest say how long, where to or which subject, or are among a subject's own words. */
  private static final Set<String> SHAPING =
      Set.of(
          "--threads",
          "--rounds",
          "--model",
          "--mode",
          "--timeouts",
          "--races",
          "--schedules",
          "--seed",
          "--without",
          "--replay",
          "--fail-fast",
          "--no-explore",
          "--jvm",
          "--jit",
          "--jvmArgs",
          "--jvmArgsPrepend");

  private static final int LONGEST_CLASS_PATH = 100;

  private final CommandSpec typed;
  private final @Nullable OutputFolder folder;
  private final List<String> classPaths = new ArrayList<>();

  /** A long class path goes to a file in {@code folder}. */
  TypedQuestion(CommandSpec typed, @Nullable OutputFolder folder) {
    this.typed = typed;
    this.folder = folder;
  }

  @Override
  public List<String> optionsFor(String verb) {
    CommandLine next = typed.root().subcommands().get(verb);
    List<String> words = new ArrayList<>();
    Set<OptionSpec> given =
        new LinkedHashSet<>(typed.commandLine().getParseResult().matchedOptions());
    typed.options().stream().filter(TypedQuestion::readsItself).forEach(given::add);
    for (OptionSpec option : given) {
      String name = option.longestName();
      if (next != null
          && SHAPING.contains(name)
          && next.getCommandSpec().findOption(name) != null
          && meansTheSame(name, verb)) {
        if (option.arity().max() == 0) {
          words.add(name);
        } else {
          valuesOf(option).forEach(value -> words.addAll(List.of(name, value)));
        }
      }
    }
    return words;
  }

  @Override
  public boolean setsProperties() {
    return typed.userObject() instanceof SamplingCommand sampling
        && sampling.forks.flags().setProperties();
  }

  /** Advice under fewer models is not portable, and reproduce takes its options as filters. */
  private static boolean meansTheSame(String option, String verb) {
    return !verb.equals("reproduce") && !(verb.equals("advise") && option.equals("--model"));
  }

  /** Picocli keeps no record of an option that reads its own words. */
  private static boolean readsItself(OptionSpec option) {
    return option.parameterConsumer() != null;
  }

  private static List<String> valuesOf(OptionSpec option) {
    return readsItself(option) ? option.getValue() : option.originalStringValues();
  }

  @Override
  public List<String> shortened(List<String> target) {
    int index = target.indexOf("--classpath") + 1;
    if (index == 0 || folder == null || target.get(index).length() <= LONGEST_CLASS_PATH) {
      return target;
    }
    String classPath = target.get(index);
    if (!classPaths.contains(classPath)) {
      classPaths.add(classPath);
    }
    int number = classPaths.indexOf(classPath) + 1;
    String name = "classpath" + (number == 1 ? "" : "-" + number) + ".txt";
    if (!folder.has(name) && !folder.write(name, classPath + "\n")) {
      return target;
    }
    Path here = Path.of("").toAbsolutePath();
    Path file = folder.resolve(name);
    List<String> words = new ArrayList<>(target);
    words.set(index, "@" + (file.startsWith(here) ? here.relativize(file) : file));
    return words;
  }
}
