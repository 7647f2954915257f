package io.lockstress.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.stress.Jvm;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tags.HARDWARE)
class AssemblyTest {
  @TempDir Path folder;

  /** The cells of one column, from an access's first row to its last. */
  private static List<String> cells(String table, String access, int column) {
    List<String> rows =
        table.lines().dropWhile(row -> !row.startsWith("  " + access + " ")).toList();
    int count = 1 + (int) rows.stream().skip(1).takeWhile(row -> row.startsWith("   ")).count();
    return rows.stream()
        .limit(count)
        .map(row -> row.split("\\|", -1)[column].strip())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  @Test
  void eachKindOfAccessGetsItsOwnInstructionsInTwoModes() {
    Fixtures.disassembler();
    Path file =
        Fixtures.test(
            folder,
            "Mixed",
            "0, 0",
            """
            int flag; Object box; final long[] cells = new long[2]; final AtomicInteger count = new AtomicInteger();
            @Actor public void left(II_Result r) {
              flag = 1;
              r.r1 = (int) cells[1];
              box = this;
              synchronized (this) { count.incrementAndGet(); }
            }
            @Actor public void right(II_Result r) {
              cells[1] = 1;
              r.r2 = flag;
            }
            """);
    Cli.run("explore", file, "--model", "tso", "--out", folder.resolve("run")).exits(1);
    String table = Cli.run("reproduce", folder.resolve("run"), "--asm").exits(0).out();
    boolean x86 = Jvm.host().architecture().equals("x86-64");

    assertThat(table)
        .contains("as-written", "volatile", "Mixed.java:3  flag = 1;")
        .doesNotContain("(no", "r1 |");
    for (String store : List.of("store of flag", "store of box", "store of cells")) {
      assertThat(cells(table, store, 1))
          .as(table)
          .singleElement()
          .asString()
          .matches(x86 ? "mov.*\\)" : "str .*");
      assertThat(String.join("; ", cells(table, store, 2)))
          .as(table)
          .matches(x86 ? "mov[^;]*; lock addl [^;]*" : "stlr [^;]*");
    }
    for (String load : List.of("load of flag", "load of cells")) {
      assertThat(cells(table, load, 1))
          .as(table)
          .singleElement()
          .asString()
          .matches(x86 ? "mov 0x.*" : "ldr.*");
    }
    for (String update : List.of("update of count", "monitor entry")) {
      assertThat(cells(table, update, 1))
          .as(table)
          .anyMatch(cell -> cell.matches("(lock|lda|cas).*"));
    }
  }

  @Test
  void anEmulatedJdkShowsArmsCodeForCallsOfTheJdk() {
    Path armJdk = Fixtures.external("lockstress.armJdk");
    Cli.run("explore", "jdk-stamped-conversion", "--model", "arm", "--out", folder).exits(0);
    String table =
        Cli.run(
                "reproduce",
                folder,
                "--asm",
                "--against",
                "as-written",
                "--jvm",
                armJdk,
                "--budget",
                "3m")
            .exits(0)
            .out();

    assertThat(table).contains("aarch64", "emulated");
    assertThat(cells(table, "call of tryConvertToWriteLock", 1))
        .as(table)
        .anyMatch(cell -> cell.startsWith("stlxr"));
    assertThat(cells(table, "store of x", 1))
        .as(table)
        .singleElement()
        .asString()
        .startsWith("str ");
    assertThat(cells(table, "call of validate", 1)).as(table).contains("dmb ishld");
  }
}
