package io.lockstress.subject;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Shard;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ParsingPropertiesTest {
  @Provide
  Arbitrary<String> entries() {
    Arbitrary<String> values =
        Arbitraries.of(
            "",
            "x",
            "2",
            "-1",
            "99999999999",
            "[2, 3]",
            "[null]",
            "[[]]",
            "{a: b}",
            "{exclusion: holds}",
            "{progress: [fails]}",
            "'",
            "*a",
            "!!java.io.File x",
            "true",
            "~");
    return Combinators.combine(
            Arbitraries.of(
                "class",
                "threads",
                "claims",
                "capacity",
                "doorway",
                "breaks-in",
                "format",
                "lesson",
                "clas",
                "- x"),
            values)
        .as((key, value) -> key + ": " + value)
        .list()
        .ofMaxSize(4)
        .map(lines -> String.join("\n", lines));
  }

  @Property(tries = 500, seed = "1")
  void anEntryIsReadOrRefusedByName(@ForAll("entries") String text) {
    try {
      assertThat(EntryParser.parse("mine.yaml", "mine", text).className()).isNotEmpty();
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining("mine.yaml");
    }
  }

  @Provide
  Arbitrary<Mode> modes() {
    return Combinators.combine(
            Arbitraries.of(Order.class).injectNull(0.4),
            Arbitraries.maps(
                    Arbitraries.strings().alpha().ofMinLength(1).ofMaxLength(5),
                    Arbitraries.of(Order.class))
                .ofMaxSize(3))
        .as(Mode::new);
  }

  @Property(tries = 200, seed = "2")
  void aModeReadsBackAsItIsWritten(@ForAll("modes") Mode mode) {
    assertThat(Mode.parse(mode.toString())).isEqualTo(mode);
  }

  @Property(tries = 200, seed = "3")
  void shardsPartitionTheWorkEvenly(
      @ForAll @net.jqwik.api.constraints.IntRange(min = 1, max = 9) int count,
      @ForAll Set<Integer> work) {
    List<List<Integer>> parts =
        IntStream.rangeClosed(1, count)
            .mapToObj(index -> new Shard(index, count).of(List.copyOf(work)))
            .toList();
    assertThat(parts.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(work);
    assertThat(parts).allMatch(part -> part.size() - work.size() / count <= 1);
  }
}
