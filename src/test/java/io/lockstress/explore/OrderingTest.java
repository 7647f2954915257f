package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.report.Wording;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.results.Trace;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What straight-line litmus tests lack: dependencies, loops, updates and publication. */
@Tag(Tags.SLOW)
class OrderingTest {
  private static final String FIELDS =
      """
      final AtomicInteger x = new AtomicInteger(), y = new AtomicInteger(), z = new AtomicInteger();
      final AtomicIntegerArray cells = new AtomicIntegerArray(2);
      static class Box { int value; Box(int v) { value = v; } int get() { return value; } }
      static class Sealed { final int value; Sealed(int v) { value = v; } }
      Box box; Sealed sealed; int plain, a, b, c;
      static final VarHandle X = handle("a"), Y = handle("b"), Z = handle("c");
      static VarHandle handle(String name) {
        return ConstantBootstraps.fieldVarHandle(MethodHandles.lookup(), name, VarHandle.class, Case.class, int.class);
      }
      final AtomicReference<Number> number = new AtomicReference<>(0);
      final AtomicReference<Box> ref = new AtomicReference<>();
      """;
  private static final String CELL = "cells.setOpaque(1, 1); y.setRelease(1);";
  private static final String ECHO = "r.r1 = x.getAcquire(); y.setOpaque(1);";
  private static final String SEND = "x.setOpaque(1); y.setRelease(1);";

  /** Each case names the strongest model that allows the outcome, or none. */
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(
            "a load passes a branch",
            SEND,
            "r.r1 = y.getOpaque(); if (r.r1 == 1) r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a load passes a switch",
            SEND,
            "switch (r.r1 = y.getOpaque()) { case 1 -> r.r2 = x.getOpaque(); case 2 -> r.r2 = 7;"
                + " default -> {} }",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a load passes a call on a pending reference",
            "x.setOpaque(1); number.setRelease(1L);",
            "Number n = number.getOpaque(); r.r1 = n.intValue(); r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "also a call of a method that is overridden",
            "x.setOpaque(1); number.setRelease(1L);",
            "Object n = number.getOpaque(); r.r1 = n.hashCode(); r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a load passes the end of a spin",
            SEND,
            "while (y.getOpaque() == 0) {} r.r1 = 1; r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "an acquiring spin holds",
            SEND,
            "while (y.getAcquire() == 0) {} r.r1 = 1; r.r2 = x.getOpaque();",
            "1, 0",
            null),
        Arguments.of(
            "an address dependency holds",
            "cells.setOpaque(1, 1); y.setRelease(1);",
            "r.r1 = y.getOpaque(); r.r2 = cells.getOpaque(r.r1);",
            "1, 0",
            null),
        Arguments.of(
            "a load passes a dependent load",
            SEND,
            "r.r1 = y.getOpaque(); cells.getOpaque(r.r1); r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a data dependency holds",
            ECHO,
            "r.r2 = y.getOpaque(); x.setOpaque(r.r2 / 2 + 1);",
            "1, 1",
            null),
        Arguments.of(
            "a compiler folds one away",
            ECHO,
            "r.r2 = y.getOpaque(); x.setOpaque(r.r2 - r.r2 + 1);",
            "1, 1",
            Model.JAVA),
        Arguments.of(
            "also by ranges, and in a long",
            ECHO,
            "r.r2 = y.getOpaque(); x.setOpaque((int) ((r.r2 & 3L) >> 2) + 1);",
            "1, 1",
            Model.JAVA),
        Arguments.of(
            "what only seems constant keeps its value",
            "y.setOpaque(777777);",
            "int v = y.getOpaque() * 7 - 5444439; x.setOpaque(r.r1 = (v - 1 & ~v) >>> 31);",
            "1, 0",
            Model.SC),
        Arguments.of(
            "a compiler folds an index",
            CELL,
            "r.r1 = y.getOpaque(); r.r2 = cells.getOpaque((r.r1 ^ r.r1) + 1);",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "a compiler learns an index from a branch",
            CELL,
            "int i = y.getOpaque(); if (i == 1) { r.r2 = cells.getOpaque(i); r.r1 = 1; }",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "or from a switch",
            CELL,
            "int i = y.getOpaque(); switch (i) { case 1 -> { r.r2 = cells.getOpaque(i); r.r1 = 1; }"
                + " default -> {} }",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "but not from an inequality",
            CELL,
            "int i = y.getOpaque(); if (i != 0) { r.r2 = cells.getOpaque(i); r.r1 = 1; }",
            "1, 0",
            null),
        Arguments.of(
            "no store passes the branch that decides it",
            ECHO,
            "r.r2 = y.getOpaque(); if (r.r2 == 1) x.setOpaque(1); else x.setOpaque(2);",
            "1, 1",
            null),
        Arguments.of(
            "nor the end of a spin",
            "r.r1 = x.getAcquire(); y.setOpaque(1);",
            "while (y.getOpaque() == 0) {} r.r2 = 1; x.setOpaque(1);",
            "1, 1",
            null),
        Arguments.of(
            "a compiler moves a store above a branch",
            ECHO,
            "r.r2 = y.getOpaque(); if (r.r2 == 5) plain = 1; x.setOpaque(1);",
            "1, 1",
            Model.JAVA),
        Arguments.of(
            "also two that both ways make",
            "r.r1 = x.getAcquire() & z.getAcquire(); y.setOpaque(1);",
            "r.r2 = y.getOpaque(); if (r.r2 == 1) { x.setOpaque(1); z.setOpaque(1); } else {"
                + " z.setOpaque(1); x.setOpaque(1); }",
            "1, 1",
            Model.JAVA),
        Arguments.of(
            "but not if one way has a fence",
            ECHO,
            "r.r2 = y.getOpaque(); if (r.r2 == 0) VarHandle.fullFence(); x.setOpaque(1);",
            "1, 1",
            null),
        Arguments.of(
            "a compiler removes a branch that is always taken",
            ECHO,
            "r.r2 = y.getOpaque(); if ((r.r2 & 1) < 2) x.setOpaque(1);",
            "1, 1",
            Model.JAVA),
        Arguments.of(
            "no store passes an unknown address",
            "r.r1 = x.getAcquire(); y.setOpaque(1);",
            "r.r2 = y.getOpaque(); cells.getOpaque(r.r2); x.setOpaque(1);",
            "1, 1",
            null),
        Arguments.of(
            "a load sees its own store to a late address",
            "y.setOpaque(1); cells.getOpaque(1);",
            "r.r1 = y.getOpaque(); cells.setOpaque(r.r1, 5); r.r2 = cells.getOpaque(1);",
            "1, 0",
            null),
        Arguments.of(
            "updates are atomic",
            "r.r1 = x.getAndIncrement();",
            "r.r2 = x.getAndIncrement();",
            "0, 0",
            null),
        Arguments.of(
            "an update is no full fence on ARM",
            "x.setOpaque(1); z.getAndSet(1); r.r1 = y.getOpaque();",
            "y.setOpaque(1); VarHandle.fullFence(); r.r2 = x.getOpaque();",
            "0, 0",
            Model.ARM),
        Arguments.of(
            "an update releases",
            "x.setOpaque(1); y.compareAndSet(0, 1);",
            "r.r1 = y.get(); r.r2 = x.getOpaque();",
            "1, 0",
            null),
        Arguments.of(
            "a failed update releases nothing",
            "x.setOpaque(1); z.compareAndSet(5, 6); y.setOpaque(1);",
            "r.r1 = y.get(); r.r2 = x.getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a weak update fails spuriously",
            "r.r1 = x.weakCompareAndSetVolatile(0, 1) ? 1 : 0;",
            "r.r2 = 1;",
            "0, 1",
            Model.SC),
        Arguments.of(
            "a release does not hold a later acquire",
            "x.setRelease(1); r.r1 = y.getAcquire();",
            "y.setRelease(1); r.r2 = x.getAcquire();",
            "0, 0",
            Model.TSO),
        Arguments.of(
            "racy publication shows a default",
            "box = new Box(1);",
            "Box b = box; if (b != null) { r.r1 = 1; r.r2 = b.get(); }",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a final field is published safely",
            "sealed = new Sealed(1);",
            "Sealed s = sealed; if (s != null) { r.r1 = 1; r.r2 = s.value; }",
            "1, 0",
            null),
        Arguments.of(
            "a release publishes safely",
            "ref.setRelease(new Box(1));",
            "Box b = ref.getAcquire(); if (b != null) { r.r1 = 1; r.r2 = b.get(); }",
            "1, 0",
            null),
        Arguments.of(
            "a compiler swaps plain reads",
            "plain = 1;",
            "r.r1 = plain; r.r2 = plain;",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "an update that only acquires passes a volatile store",
            "x.set(1); r.r1 = y.compareAndExchangeAcquire(7, 8);",
            "y.set(1); r.r2 = x.compareAndExchangeAcquire(7, 8);",
            "0, 0",
            Model.ARM),
        Arguments.of(
            "a volatile update does not",
            "x.set(1); r.r1 = y.compareAndExchange(7, 8);",
            "y.set(1); r.r2 = x.compareAndExchange(7, 8);",
            "0, 0",
            null),
        Arguments.of(
            "a store to an unshared place is forwarded early",
            SEND,
            "r.r1 = y.getOpaque(); cells.getOpaque(r.r1 - r.r1); cells.setOpaque(0, 1); r.r2 ="
                + " (cells.getOpaque(0) == 1 ? x : z).getOpaque();",
            "1, 0",
            Model.ARM),
        Arguments.of(
            "a monitor that one thread takes can be removed",
            "synchronized (this) { x.setOpaque(1); } synchronized (this) { y.setOpaque(1); }",
            "r.r1 = y.getAcquire(); r.r2 = x.getOpaque();",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "two blocks on one monitor can be merged",
            "synchronized (this) { x.setOpaque(1); } synchronized (this) { y.setOpaque(1); }",
            "r.r1 = y.getAcquire(); r.r2 = x.getOpaque(); synchronized (this) {}",
            "1, 0",
            Model.JAVA),
        Arguments.of(
            "merged blocks still exclude, and a spin through them ends",
            "while (r.r1 == 0) { synchronized (this) { r.r1 = plain; r.r2 = x.getPlain(); } }",
            "synchronized (this) { plain = 1; x.setPlain(1); }",
            "1, 0",
            null),
        Arguments.of(
            "a monitor orders",
            "synchronized (this) { plain = 1; y.setOpaque(1); }",
            "synchronized (this) { r.r1 = y.getOpaque(); r.r2 = plain; }",
            "1, 0",
            null));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  @CsvFileSource(resources = "/update-litmus.txt", delimiter = '#', numLinesToSkip = 2)
  void outcomeIsPossibleFromItsModelOn(
      String name,
      String left,
      String right,
      String outcome,
      Model strongest,
      @TempDir Path folder) {
    Subject subject =
        Fixtures.subject(
            Fixtures.test(
                folder,
                "Case",
                outcome,
                FIELDS
                    + "@Actor public void left(II_Result r) { "
                    + left
                    + " } @Actor public void right(II_Result r) { "
                    + right
                    + " }"));
    for (Model model : Model.values()) {
      boolean allowed = strongest != null && model.compareTo(strongest) >= 0;
      Check check = Fixtures.explore(subject, model);
      assertThat(check.faults()).allMatch(fault -> fault.claim() == Claim.OUTCOMES);
      assertThat(check.verdict(Claim.OUTCOMES).orElseThrow().evidence())
          .as("%s under %s", name, model)
          .isEqualTo(allowed ? Evidence.POSSIBLE : Evidence.IMPOSSIBLE);
    }
  }

  @ParameterizedTest
  @CsvSource({"SC, false", "TSO, true", "ARM, false", "JAVA, true"})
  void aLoadCanPassTheExitFromAMonitorOnX86(Model model, boolean passes, @TempDir Path folder) {
    Path file =
        Fixtures.test(
            folder,
            "Case",
            "0, 0",
            FIELDS
                +
"""
@Actor public void left(II_Result r) { synchronized (x) { x.setOpaque(1); } r.r1 = y.get(); }
@Actor public void right(II_Result r) { synchronized (y) { y.setOpaque(1); } r.r2 = x.get(); }
""");

    assertThat(Fixtures.outcomes(Fixtures.explore(Fixtures.subject(file), model)).contains("0, 0"))
        .isEqualTo(passes);
  }

  @Test
  void traceHasOneReorderingAndSaysIt() {
    Trace trace =
        Fixtures.explore(
                Fixtures.experiment(Fixtures.subject("peterson-atomic-array"), "acq-rel", 2),
                Model.TSO)
            .faults()
            .get(0)
            .trace();
    assertThat(trace.reorderings())
        .containsExactly("thread 0 read `flag[1]` before its write to `victim` was visible");
    assertThat(trace.steps())
        .filteredOn(step -> step.timing() == Trace.Timing.EARLY)
        .singleElement()
        .satisfies(
            step -> {
              assertThat(step.action()).isEqualTo("read flag[1] = 0");
              assertThat(step.source()).matches("AtomicArrayPeterson.java:\\d+");
            });
  }

  @Test
  void starvationIsAPrefixAndALoopInWhichTheOtherEnters() {
    Trace trace =
        Fixtures.explore(Fixtures.subject("flaky"), Model.SC)
            .verdict(Claim.STARVATION_FREE)
            .orElseThrow()
            .trace();
    List<Trace.Step> loop = trace.steps().subList(trace.loopStart(), trace.steps().size());
    assertThat(loop).extracting(Trace.Step::thread).contains(0, 1);
    assertThat(loop)
        .filteredOn(step -> step.action().startsWith("enters"))
        .extracting(Trace.Step::thread)
        .containsOnly(1);
  }

  @Test
  void overtakingIsCounted() {
    assertThat(
            Wording.of(Fixtures.explore(Fixtures.subject("peterson"), Model.SC))
                .verdict(Claim.BOUNDED_OVERTAKING)
                .orElseThrow()
                .detail())
        .contains("at most once");
  }
}
