package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Code that leans on the JDK gives, when it is interpreted, just what it gives on this JVM. */
@Tag(Tags.SLOW)
class JdkCodeTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> givesWhatThisJvmGives() throws Exception {
    return JdkCode.compile(folder, ".*").stream()
        .map(line -> dynamicTest(line.topic(), () -> assertThat(line.mismatch()).isEmpty()));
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
