package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Litmus tests with known verdicts, each as a jcstress test in a file, as a user would bring it.
 */
class LitmusTest {
  private static final Map<String, String> FENCES =
      Map.of("full", "fullFence", "load", "acquireFence", "store", "storeStoreFence");

  @ParameterizedTest
  @CsvSource({
    "armv8.jsonl, ARM, 1671",
    "armv8-more.jsonl, ARM, 538",
    "armv8-dependencies.jsonl, ARM, 986",
    "x86-tso.jsonl, TSO, 100",
    "x86-tso-more.jsonl, TSO, 40"
  })
  void everyTestGivesItsVerdict(String file, Model model, int count, @TempDir Path folder)
      throws IOException {
    Map<String, JsonNode> tests = new HashMap<>();
    for (String line : Files.readAllLines(Fixtures.external("lockstress.litmus").resolve(file))) {
      String name = "Litmus" + tests.size();
      tests.put(name, new ObjectMapper().readTree(line));
      write(folder, name, tests.get(name));
    }
    List<Subject> subjects = new Targets(List.of(), false).resolve(folder.toString());

    assertThat(subjects).hasSize(count);
    assertThat(
            subjects.stream()
                .filter(
                    subject -> {
                      Evidence expected =
                          tests.get(subject.id()).get("reachable").asBoolean()
                              ? Evidence.POSSIBLE
                              : Evidence.IMPOSSIBLE;
                      return Fixtures.explore(subject, model)
                              .verdict(Claim.OUTCOMES)
                              .orElseThrow()
                              .evidence()
                          != expected;
                    })
                .map(subject -> tests.get(subject.id()).get("name").asText()))
        .as("tests with the wrong verdict")
        .isEmpty();
  }

  private static void write(Path folder, String name, JsonNode test) {
    Set<String> fields = new TreeSet<>();
    StringBuilder methods = new StringBuilder();
    for (int thread = 0; thread < test.get("threads").size(); thread++) {
      methods.append("@Actor public void thread").append(thread).append("() {\n");
      for (JsonNode step : test.get("threads").get(thread)) {
        methods.append(statement(step, thread, fields)).append(";\n");
      }
      methods.append("}\n");
    }
    List<String> conditions = new ArrayList<>();
    test.get("outcome")
        .properties()
        .forEach(
            part -> {
              String[] key = part.getKey().split(":", -1);
              conditions.add(
                  (key.length == 2
                          ? register(key[0], key[1], fields)
                          : place(key[0], fields) + ".get(0)")
                      + " == "
                      + part.getValue());
            });
    Fixtures.test(
        folder,
        name,
        "true",
        String.join("\n", fields)
            + methods
            + "@Arbiter public void judge(Z_Result r) { r.r1 = "
            + String.join(" && ", conditions)
            + "; }");
  }

  private static String statement(JsonNode step, int thread, Set<String> fields) {
    String kind = step.get(0).asText();
    String first = step.get(1).asText();
    IntFunction<String> value =
        index ->
            step.get(index).isNumber()
                ? step.get(index).asText()
                : register(thread, step.get(index).asText(), fields);
    UnaryOperator<String> access =
        method ->
            place(first, fields)
                + "."
                + method
                + "("
                + (step.has(3) && !kind.equals("swap") ? value.apply(3) : "0");
    return switch (kind) {
      case "fence" -> "VarHandle." + FENCES.get(first) + "()";
      case "branch" -> "if (" + value.apply(1) + " != 0) { Thread.onSpinWait(); }";
      case "xor" -> value.apply(1) + " = " + value.apply(2) + " ^ " + value.apply(3);
      case "add" -> value.apply(1) + " = " + value.apply(2) + " + " + value.apply(3);
      case "str", "store" -> access.apply("setOpaque") + ", " + value.apply(2) + ")";
      case "stlr" -> access.apply("set") + ", " + value.apply(2) + ")";
      case "ldr", "load" -> value.apply(2) + " = " + access.apply("getOpaque") + ")";
      case "ldar" -> value.apply(2) + " = " + access.apply("get") + ")";
      case "swap" ->
          value.apply(2) + " = " + access.apply("getAndSet") + ", " + value.apply(3) + ")";
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static String place(String name, Set<String> fields) {
    fields.add("final AtomicIntegerArray " + name + " = new AtomicIntegerArray(1);");
    return name;
  }

  private static String register(Object thread, String name, Set<String> fields) {
    fields.add("int t" + thread + name + ";");
    return "t" + thread + name;
  }
}
