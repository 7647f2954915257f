package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Code that leans on the JDK gives, when it is interpreted, just what it gives on this JVM. */
class JdkCodeTest {
  private static final String MEMBERS =
      """
      record Pair(int left, String right) {}
      enum Colour { RED, GREEN }
      static class Broken { static int value = Integer.parseInt("x"); }
      static class Counted implements Cloneable {
        private long count = 3;
        public Counted() {}
        public int twice(int number) { return 2 * number; }
        @Override public Counted clone() throws CloneNotSupportedException { return (Counted) super.clone(); }
      }
      static sun.misc.Unsafe unsafe() throws Exception {
        java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        return (sun.misc.Unsafe) field.get(null);
      }
      Object result;
      @Arbiter public void end(L_Result r) { r.r1 = result; }
      @Actor public void only() {
        try { result = String.valueOf(compute()); } catch (Throwable e) { result = e.getClass().getName(); }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/jdk-code.txt", delimiter = '#', quoteCharacter = '`')
  void givesWhatThisJvmGives(String topic, String body) throws Exception {
    Subject subject =
        Fixtures.subject(
            Fixtures.test(
                folder,
                "Case",
                "-",
                MEMBERS + "Object compute() throws Throwable { " + body + " }"));
    Program program = Program.of(Fixtures.experiment(subject, "as-written", 2), false);

    Check check = Fixtures.explore(subject, Model.ARM);

    assertThat(Fixtures.outcomes(check))
        .as("%s: %s", topic, check.verdicts())
        .isEqualTo(new RealThreads(program).sample(1, Duration.ofMinutes(1)));
  }

  @Test
  void actorsDoNotRaceOnTheJdksOwnCaches() {
    String body = " = String.format(\"%d %.1f \", 7, 0.5) + String.class.getSimpleName(); } ";
    Path file =
        Fixtures.test(
            folder,
            "Both",
            "-",
            "@Actor public void one(LL_Result r) { r.r1"
                + body
                + "@Actor public void two(LL_Result r) { r.r2"
                + body);
    Check check = Fixtures.explore(Fixtures.subject(file), Model.ARM);

    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(check.outcomes()).hasSize(1);
  }

  @Test
  void aCopyThatMustWaitHalfWayLeavesNoTrace() {

    Path file =
        Fixtures.test(
            folder,
            "Copies",
            "-",
"""
final StringBuffer text = new StringBuffer(0), copy = new StringBuffer(0);
@Actor public void grow() { text.append('a').append('b').append('c').append('d'); }
@Actor public void read(L_Result r) { synchronized (text) { r.r1 = copy.append(text); } }
""");
    Check check = Fixtures.explore(Fixtures.subject(file), Model.ARM);

    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(Fixtures.outcomes(check)).containsExactlyInAnyOrder("", "a", "ab", "abc", "abcd");
  }
}
