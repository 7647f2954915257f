package io.lockstress.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.util.StringUtils;

class UsersFlagsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint  -Xmx1g ",
        "-Dname=\"a b\" -ea",
        "\"-Dname=a  b\"c \"\" -Dempty=\"\"",
        "-Dopen=\"a b",
        "-Dsingle='a b'",
        "-Dslash=a\\ b\\\" c",
        ""
      })
  void oneLineIsSplitAsJcstressSplitsIt(String line) {
    assertThat(UsersFlags.split(List.of(line))).isEqualTo(StringUtils.splitQuotedEscape(line));
  }

  @Test
  void severalLinesAreOneFlagEach() {
    List<String> lines = List.of("-Dname=a b", "-Dquoted=\"c\"");
    assertThat(UsersFlags.split(lines)).isEqualTo(lines);
  }

  @Test
  void aFlagWithASpaceSurvivesTheCommandThatRepeatsIt() {
    List<String> flags = List.of("-Dname=a b");
    List<String> words = new UsersFlags(List.of(), flags).words();
    assertThat(words).hasSize(2).startsWith("-jvmArgs");
    assertThat(UsersFlags.split(words.subList(1, 2))).isEqualTo(flags);
  }
}
