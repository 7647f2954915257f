package io.lockstress.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way to reach memory can be given every strength, and then still does the same. */
class StrengthsTest {
  private static final String MEMBERS =
      """
      volatile int i, j; volatile long l; volatile Object o; final byte[] bytes = new byte[16];
      static final AtomicIntegerFieldUpdater<Case> I = AtomicIntegerFieldUpdater.newUpdater(Case.class, "i");
      static final AtomicIntegerFieldUpdater<Case> J = AtomicIntegerFieldUpdater.newUpdater(Case.class, "j");
      static final AtomicLongFieldUpdater<Case> L = AtomicLongFieldUpdater.newUpdater(Case.class, "l");
      static final AtomicReferenceFieldUpdater<Case, Object> O = AtomicReferenceFieldUpdater.newUpdater(Case.class, Object.class, "o");
      static final sun.misc.Unsafe U; static final long AT_I, AT_J, AT_O; static final VarHandle HL, HO;
      static { try {
        var field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe"); field.setAccessible(true);
        U = (sun.misc.Unsafe) field.get(null);
        AT_I = U.objectFieldOffset(Case.class.getDeclaredField("i"));
        AT_J = U.objectFieldOffset(Case.class.getDeclaredField("j"));
        AT_O = U.objectFieldOffset(Case.class.getDeclaredField("o"));
        HL = MethodHandles.lookup().findVarHandle(Case.class, "l", long.class);
        HO = MethodHandles.lookup().findVarHandle(Case.class, "o", Object.class);
      } catch (Exception e) { throw new AssertionError(e); } }
      """;

  private static final String CALLS =
      """
      @Actor public void all(L_Result r) {
        var s = new ArrayList<Object>();
        I.set(this, 3); s.add(I.incrementAndGet(this)); s.add(I.getAndDecrement(this)); s.add(I.get(this));
        L.lazySet(this, 5); s.add(L.addAndGet(this, 2)); s.add(L.compareAndSet(this, 7, 8)); s.add(L.compareAndSet(this, 7, 9));
        s.add(O.getAndSet(this, "a")); s.add(O.compareAndSet(this, "a", "b")); s.add(O.get(this));
        s.add(I.updateAndGet(this, v -> v * 2));
        U.putOrderedInt(this, AT_I, 11); s.add(U.getAndAddInt(this, AT_I, 1)); s.add(U.getInt(this, AT_I));
        s.add(U.compareAndSwapObject(this, AT_O, "b", "c")); s.add(U.getObjectVolatile(this, AT_O));
        U.putInt(bytes, U.arrayBaseOffset(byte[].class) + 1L, 77); s.add(bytes[1]); U.fullFence();
        s.add(HL.compareAndSet(this, 8, 1)); s.add(HL.compareAndSet(this, 8L, 2L)); s.add((long) HL.getAndAdd(this, 1L));
        s.add(HO.compareAndSet(this, "c", null)); VarHandle.acquireFence();
        var flag = new AtomicBoolean(); s.add(flag.getAndSet(true)); s.add(flag.compareAndSet(true, false)); s.add(flag.get());
        var longs = new AtomicLongArray(3); s.add(longs.decrementAndGet(2)); s.add(longs.get(2));
        var things = new AtomicReferenceArray<String>(2); things.getAndSet(1, "d"); s.add(things.compareAndSet(1, "d", "e")); s.add(things.get(1));
        try { longs.getAndIncrement(3); } catch (IndexOutOfBoundsException e) { s.add("out"); }
        r.r1 = s.toString();
      }
      """;

  @TempDir Path folder;

  private static Check explore(Experiment experiment, Variant variant, Model model) {
    return Explorer.explore(
        Program.of(experiment, variant, false),
        Request.of(model, 0, Duration.ofMinutes(1), Request.Goal.EVERY_CLAIM));
  }

  @ParameterizedTest
  @EnumSource(Strength.class)
  void aCallGivesWhatItGaveInBothEngines(Strength strength) {
    Subject subject =
        new Targets(List.of(), true)
            .resolve(Fixtures.test(folder, "Case", "-", MEMBERS + CALLS).toString())
            .get(0);
    Experiment experiment = Fixtures.experiment(subject, "as-written", 2);
    Variant variant = Variant.AS_WRITTEN;
    for (Site site : Sites.of(subject)) {
      variant = site.strengths().contains(strength) ? variant.with(site, strength) : variant;
    }
    Set<String> expected =
        Set.of(
            "[4, 4, 3, 7, true, false, null, true, b, 6, 11, 12, true, c, 77, true, false, 1, true,"
                + " false, true, false, -1, -1, true, e, out]");
    Trial trial = new Trial(experiment, variant, Jvm.host(), Jit.C2, false);
    try (Forks forks = new Forks()) {
      trial.sample(forks, Duration.ofMillis(100), fault -> true);
    }

    assertThat(variant.orders()).hasSizeGreaterThan(4);
    assertThat(Fixtures.outcomes(explore(experiment, variant, Model.SC))).isEqualTo(expected);
    assertThat(Fixtures.outcomes(trial.check()))
        .as("%s", trial.check().verdicts())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "I.set(this, 1); r.r1 = J.get(this); # J.set(this, 1); r.r2 = I.get(this); # as-written #"
            + " i=acq-rel",
        "U.putIntVolatile(this, AT_I, 1); r.r1 = U.getIntVolatile(this, AT_J); # j = 1; r.r2 = i; #"
            + " as-written # i=opaque",
        "U.putInt(this, AT_I, 1); r.r1 = U.getInt(this, AT_J); # J.lazySet(this, 1); r.r2 = i; #"
            + " volatile # as-written"
      })
  void modesReachUpdatersAndUnsafe(String left, String right, String holds, String breaks) {
    Subject subject =
        Fixtures.subject(
            Fixtures.test(
                folder,
                "Case",
                "0, 0",
                MEMBERS
                    + "@Actor public void left(II_Result r) { "
                    + left
                    + " } @Actor public void right(II_Result r) { "
                    + right
                    + " }"));

    assertThat(Sites.fields(subject)).containsExactlyInAnyOrder("i", "j");
    assertThat(
            Fixtures.outcomes(Fixtures.explore(Fixtures.experiment(subject, holds, 2), Model.TSO)))
        .containsExactlyInAnyOrder("0, 1", "1, 0", "1, 1");
    assertThat(
            Fixtures.outcomes(Fixtures.explore(Fixtures.experiment(subject, breaks, 2), Model.TSO)))
        .contains("0, 0");
  }
}
