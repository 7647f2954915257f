package io.lockstress;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Sites;
import io.lockstress.rewrite.Strength;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeds faults into correct locks, and holds the explorer to finding all that hardware does. Every
 * fourth mutant runs, or all with {@code -Dlockstress.mutants=all}.
 */
@Tag(Tags.HARDWARE)
class MutationTest {
  private static final List<String> LOCKS =
      List.of(
          "peterson",
          "peterson-atomic-array",
          "filter",
          "burns-one-bit",
          "lamport-fast",
          "tas",
          "ttas",
          "ticket",
          "clh",
          "mcs");
  private static final Pattern STORE =
      Pattern.compile(" +([\\w.\\[\\]]+ = .*|\\w+\\.set\\(.*\\));");
  private static final Map<String, String> FLIPS =
      new TreeMap<>(Map.of(" == ", " != ", " != ", " == ", " >= ", " < "));

  /**
   * How many mutants the explorer catches. Sampling is held to three quarters of that, for the
   * kinds whose faults need no rare reordering, so that a busy machine does not fail the test.
   */
  private record Level(int ofAll, int ofEveryFourth, boolean certainOnHardware) {}

  private static final Map<String, Level> MEASURED =
      Map.of(
          "dropped store", new Level(33, 6, true),
          "flipped comparison", new Level(20, 8, true),
          "swapped stores", new Level(7, 1, false),
          "weakened access", new Level(40, 12, false));

  private record Mutant(String kind, String name, Subject subject, Variant variant) {}

  @TempDir Path folder;
  private final Map<String, String> descriptions = new LinkedHashMap<>();

  @Test
  void noMutantThatFailsOnHardwarePassesTheJavaModel() {
    List<Mutant> all = mutants();
    int step = System.getProperty("lockstress.mutants", "").equals("all") ? 1 : 4;
    Map<String, int[]> tally = new TreeMap<>();
    try (Forks forks = new Forks()) {
      for (Mutant mutant :
          IntStream.range(0, all.size())
              .filter(index -> index % step == 0)
              .mapToObj(all::get)
              .toList()) {
        Experiment experiment = Fixtures.experiment(mutant.subject, "as-written", 2);
        Check search =
            Explorer.explore(
                Program.of(experiment, mutant.variant, false),
                Request.of(Model.JAVA, 0, Duration.ofMinutes(1), Request.Goal.FIRST_FAULT));
        boolean explored = !search.faults().isEmpty();
        boolean sampled =
            Trial.allOf(experiment, mutant.variant, Jvm.host(), Jit.C2).stream()
                .anyMatch(
                    trial -> {
                      trial.sample(forks, Duration.ofMillis(400), fault -> true);
                      return !trial.faultyClaims().isEmpty();
                    });
        assertThat(sampled && !explored && !search.isUndecided())
            .as("%s fails on hardware and passes the model", mutant.name)
            .isFalse();
        int[] counts = tally.computeIfAbsent(mutant.kind, kind -> new int[4]);
        counts[0]++;
        counts[1] += sampled ? 1 : 0;
        counts[2] += explored ? 1 : 0;
        counts[3] += !explored && search.isUndecided() ? 1 : 0;
      }
    }
    tally.forEach(
        (kind, counts) ->
            System.out.printf(
                "%s: %d mutants, %d caught by run, %d by explore, %d undecided%n",
                kind, counts[0], counts[1], counts[2], counts[3]));
    assertThat(tally).containsOnlyKeys(MEASURED.keySet());
    MEASURED.forEach(
        (kind, level) -> {
          int[] counts = tally.get(kind);
          assertThat(counts[2])
              .as("%s, caught by explore", kind)
              .isGreaterThanOrEqualTo(step == 1 ? level.ofAll : level.ofEveryFourth);
          if (level.certainOnHardware) {
            assertThat(counts[1])
                .as("%s, caught by run", kind)
                .isGreaterThanOrEqualTo(counts[2] * 3 / 4);
          }
        });
  }

  private List<Mutant> mutants() {
    List<Mutant> weakened = new ArrayList<>();
    for (String id : LOCKS) {
      Subject lock = new Targets(List.of(), true).resolve(id).get(0);
      Sites.of(lock).stream()
          .filter(site -> site.isLoadOrStore() && site.written() != Strength.PLAIN)
          .forEach(
              site ->
                  weakened.add(
                      new Mutant(
                          "weakened access",
                          site.toString(),
                          lock,
                          Variant.AS_WRITTEN.with(site, Strength.PLAIN))));
      writeEdits(id, lock.sources().values().iterator().next().lines().toList());
    }
    Stream<Mutant> edited =
        new Targets(List.of(), true)
            .resolve(folder.toString()).stream()
                .map(
                    subject -> {
                      String description = descriptions.get(subject.id().replaceFirst("\\..*", ""));
                      return new Mutant(
                          description.replaceFirst(":.*", ""),
                          description,
                          subject,
                          Variant.AS_WRITTEN);
                    });
    return Stream.concat(edited, weakened.stream()).toList();
  }

  private void writeEdits(String id, List<String> lines) {
    int first =
        IntStream.range(0, lines.size())
            .filter(index -> lines.get(index).contains("void lock("))
            .findFirst()
            .orElseThrow();
    for (int index = first; index < lines.size() - 1; index++) {
      String line = lines.get(index);
      if (STORE.matcher(line).matches()) {
        write("dropped store: " + id + line, lines, Map.of(index, ""));
        if (STORE.matcher(lines.get(index + 1)).matches()) {
          write(
              "swapped stores: " + id + line,
              lines,
              Map.of(index, lines.get(index + 1), index + 1, line));
        }
      }
      for (Map.Entry<String, String> flip : FLIPS.entrySet()) {
        for (int at = line.indexOf(flip.getKey());
            at >= 0;
            at = line.indexOf(flip.getKey(), at + 1)) {
          write(
              "flipped comparison: " + id + line,
              lines,
              Map.of(
                  index,
                  line.substring(0, at)
                      + flip.getValue()
                      + line.substring(at + flip.getKey().length())));
        }
      }
    }
  }

  private void write(String description, List<String> lines, Map<Integer, String> edits) {
    String name = String.format("m%03d", descriptions.size());
    descriptions.put(name, description);
    String source =
        IntStream.range(0, lines.size())
            .mapToObj(index -> edits.getOrDefault(index, lines.get(index)))
            .collect(joining("\n"));
    AtomicFiles.write(
        folder.resolve(name).resolve("Mutant.java"),
        source.replaceFirst("package [\\w.]+", "package " + name));
  }
}
