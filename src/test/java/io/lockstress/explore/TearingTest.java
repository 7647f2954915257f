package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Model;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(Tags.SLOW)
class TearingTest {
  @ParameterizedTest
  @CsvSource({
    "4, JAVA, 2",
    "1, JAVA, 16",
    "1, TSO, 2",
    "6, TSO, 16",
    "6, ARM, 16",
    "new Random().nextInt(8), TSO, 16",
    "4 * new Random().nextInt(3), JAVA, 2"
  })
  void eachByteOfAMisalignedAccessCanBeOldOrNew(
      String offset, Model model, int values, @TempDir Path folder) {
    Path file =
        Fixtures.test(
            folder,
            "Torn",
            "-",
            """
            static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, java.nio.ByteOrder.BIG_ENDIAN);
            final byte[] bytes = new byte[16]; final int offset = %s;
            @Actor public void writer() { INTS.set(bytes, offset, 0x81020384); }
            @Actor public void reader(I_Result r) { r.r1 = (int) INTS.get(bytes, offset); }
            """
                .formatted(offset));

    assertThat(Fixtures.outcomes(Fixtures.explore(Fixtures.subject(file), model)))
        .hasSize(values)
        .contains("0", String.valueOf(0x81020384))
        .allMatch(value -> (Integer.parseInt(value) & ~0x81020384) == 0);
  }
}
