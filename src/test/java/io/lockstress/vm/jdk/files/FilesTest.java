package io.lockstress.vm.jdk.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.subject.ClassPath;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class FilesTest {
  private static final int SEEDS = Integer.getInteger("lockstress.seeds", 6);
  private static final int OPERATIONS = 60;

  @TempDir Path folder;

  @Test
  void randomOperationsGiveWhatTheyGiveOnTheHost() throws IOException {
    StringBuilder calls = new StringBuilder();
    List<String> all = new ArrayList<>();
    Path modelled = Files.createDirectory(folder.toRealPath().resolve("modelled"));
    for (int seed = 0; seed < SEEDS; seed++) {
      List<String> lines =
          RandomFileUse.run(filled(folder.toRealPath().resolve("real" + seed)), seed, OPERATIONS);
      all.addAll(lines);
      calls.append(
          "%s.repeat(\"%s\", %d, \"%s\");"
              .formatted(
                  RandomFileUse.class.getName(),
                  filled(modelled.resolve("root" + seed)),
                  seed,
                  Files.write(folder.resolve("lines" + seed), lines)));
    }
    List<String> before = contentsOf(modelled);

    explore(calls.toString()).exits(0);

    assertThat(contentsOf(modelled)).isEqualTo(before);
    assertThat(all.stream().filter(line -> line.contains("Exception")).count())
        .isBetween(all.size() / 10L, all.size() * 2L / 3);
  }

  @Test
  void theHostStaysUntouchedEvenThroughALink() throws IOException {
    Path host = filled(folder.resolve("host"));
    Path outside = Files.createDirectory(folder.resolve("outside"));
    Files.createSymbolicLink(outside.resolve("way"), host);
    Files.createLink(outside.resolve("same"), host.resolve("file"));
    List<String> before = List.of(contentsOf(host).toString(), contentsOf(outside).toString());

    explore(
            """
            Path host = Path.of("%s"), outside = Path.of("%s");
            Files.writeString(outside.resolve("same"), "changed");
            Files.writeString(outside.resolve("way/file"), "changed");
            Files.delete(outside.resolve("way/link/file"));
            Files.createSymbolicLink(outside.resolve("own"), host.resolve("dir"));
            Files.createDirectory(outside.resolve("own/made"));
            assert host.resolve("file").toFile().setReadOnly();
            assert Files.readString(host.resolve("file")).equals("changed");
            assert List.of(host.resolve("dir").toFile().list()).equals(List.of("made"));
            """
                .formatted(host, outside))
        .exits(0);

    assertThat(List.of(contentsOf(host).toString(), contentsOf(outside).toString()))
        .isEqualTo(before);
  }

  private Cli explore(String body) {
    Path program =
        Fixtures.source(
            folder,
            "Uses",
            "import java.nio.file.*; public class Uses {"
                + " public static void main(String[] words) throws Exception {"
                + body
                + "}}");
    return Cli.run(
        "explore",
        program,
        "--classpath",
        ClassPath.locationOf(RandomFileUse.class),
        "--model",
        "sc",
        "--budget",
        "2m",
        "--out",
        folder.resolve("out"));
  }

  private static Path filled(Path root) throws IOException {
    Files.writeString(Files.createDirectories(root.resolve("dir")).resolve("file"), "inner");
    Files.writeString(root.resolve("file"), "outer");
    Files.createSymbolicLink(root.resolve("link"), Path.of("dir"));
    return root;
  }

  private static List<String> contentsOf(Path root) throws IOException {
    List<String> contents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted().toList()) {
        contents.add(
            file
                + " "
                + Files.readAttributes(
                    file, "unix:mode,size,lastModifiedTime", LinkOption.NOFOLLOW_LINKS)
                + (Files.isRegularFile(file) ? Files.readString(file) : ""));
      }
    }
    return contents;
  }
}
