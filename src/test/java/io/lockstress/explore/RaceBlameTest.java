package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.Race;
import io.lockstress.results.Verdict;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.SmallProgram;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which races are the user's, and which repair is offered. */
@Tag(Tags.SLOW)
class RaceBlameTest {
  @TempDir Path folder;

  private List<Race> races(String members, String main) {
    SmallProgram.explore(folder, members, main, "--model", "sc", "--races", "fail", "--fail-fast");
    Verdict verdict =
        Fixtures.stored(folder.resolve("out"))
            .checks()
            .get(0)
            .verdict(Claim.RACE_FREE)
            .orElseThrow();
    assertThat(verdict.cause()).isNull();
    return verdict.fault() instanceof Fault.Races found ? found.races() : List.of();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var m = Map.of(1, 1); String k = new String(new char[] {'k'}); twice(() -> m.get(k));",
        "var m = new HashMap<>(Map.of(1, 1)); twice(() -> { m.keySet(); m.values(); m.entrySet();"
            + " });",
        "var m = Collections.unmodifiableMap(new TreeMap<>(Map.of(1, 1))); twice(() -> {"
            + " m.keySet(); m.entrySet(); });",
        "var q = new ConcurrentLinkedQueue<Integer>(); both(() -> Collections.addAll(q, 1), () ->"
            + " new ArrayList<>(q));",
        "var s = Collections.newSetFromMap(new ConcurrentHashMap<Integer, Boolean>()); twice(() ->"
            + " s.add(1));",
        "var l = new Vector<Integer>(); var i = l.iterator(); both(() -> l.add(1), () ->"
            + " i.hasNext());",
        "var n = new java.math.BigDecimal(15); twice(() -> Objects.toString(n));"
      })
  void theJdksOwnRacesAreNotNamed(String main) {
    assertThat(races("", main)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ArrayList # var l = new ArrayList<Integer>(); twice(() -> l.add(1));
          ArrayList # var l = new ArrayList<Integer>(); Runnable r = l::clear; Thread a = new Thread(r), b = new Thread(r); a.start(); b.start();
          HashMap # var m = new HashMap<Integer, Integer>(); both(() -> m.put(1, 1), () -> Collections.unmodifiableMap(m).get(1));
          StringBuilder # var b = new StringBuilder(); twice(() -> b.append("x"));
          SimpleDateFormat # var f = new java.text.SimpleDateFormat("y"); twice(() -> f.format(new Date(0)));
          ArrayList # var l = new ArrayList<Integer>(); List.of(1, 2).parallelStream().forEach(l::add);
          x # List.of(1, 2).parallelStream().forEach(n -> x += n);
          """)
  void misuseIsNamed(String repaired, String main) {
    assertThat(races("", main)).extracting(Race::repaired).contains(repaired);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ATOMIC_UPDATE # twice(() -> x++);
          ATOMIC_UPDATE # both(() -> x++, () -> y = x);
          ATOMIC_UPDATE # both(() -> x = 5, () -> x += 2);
          ATOMIC_UPDATE # twice(() -> { if (x == 0) x = 1; });
          ATOMIC_UPDATE # twice(() -> set(get() + 1));
          ATOMIC_UPDATE # twice(() -> { synchronized (new Object()) { x++; } });
          ATOMIC_UPDATE # twice(() -> { if (x == 0) synchronized (Demo.class) { x = 1; } });
          VOLATILE # twice(() -> { if (x == 0) synchronized (Demo.class) { if (x == 0) x = 1; } });
          VOLATILE # both(() -> x = 1, () -> { while (x == 0) Thread.yield(); });
          VOLATILE # both(() -> set(1), () -> get());
          ATOMIC_ARRAY # int[] a = new int[1]; both(() -> Arrays.fill(a, 1), () -> a[0]++);
          """)
  void volatileIsOfferedOnlyWhereItRepairs(Race.Repair repair, String main) {
    assertThat(races("static int get() { return x; } static void set(int to) { x = to; }", main))
        .extracting(Race::repair)
        .containsOnly(repair);
  }
}
