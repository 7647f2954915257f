package io.lockstress.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.AtomicFiles;
import io.lockstress.results.Check;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Shell;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Against an sshd of its own, on loopback, with keys made for it. */
@DisabledOnOs(OS.WINDOWS)
class RemoteIT {
  @TempDir Path folder;
  private int port;

  @BeforeEach
  void makeKeysAndFindAPort() throws Exception {
    Fixtures.program("ssh");
    for (String key : List.of("host", "client")) {
      Shell.finish(
              Shell.command(
                  folder,
                  Fixtures.program("ssh-keygen"),
                  "-q",
                  "-t",
                  "ed25519",
                  "-N",
                  "",
                  "-f",
                  key))
          .exits(0);
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  private Cli remote(Object... command) throws Exception {
    List<Object> words =
        new ArrayList<>(List.of("remote", "127.0.0.1", "--java", Shell.JAVA, "--out", "out"));
    Stream.of(
            "Port=" + port,
            "IdentityFile=" + folder.resolve("client"),
            "IdentitiesOnly=yes",
            "StrictHostKeyChecking=no",
            "UserKnownHostsFile=" + folder.resolve("known"),
            "BatchMode=yes",
            "ProxyCommand=none")
        .forEach(option -> words.addAll(List.of("-o", option)));
    words.add("--");
    words.addAll(List.of(command));
    return Shell.finish(Shell.jar(folder, words.toArray()));
  }

  /** As root, sshd needs an empty folder that its service makes only when it is first started. */
  private void makeWhatSshdLacks(Path config) throws Exception {
    String complaint =
        Shell.finish(Shell.command(folder, Fixtures.program("sshd"), "-t", "-f", config)).out();
    Matcher missing =
        Pattern.compile("Missing privilege separation directory: (\\S+)").matcher(complaint);
    if (missing.find()) {
      Path wanted = Path.of(missing.group(1));
      Fixtures.require(wanted.toFile().mkdirs() || Files.isDirectory(wanted), "needs " + wanted);
      Files.setPosixFilePermissions(wanted, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
  }

  @Test
  void aFileWithAnAwkwardNameIsRunThereAndItsResultsComeBack() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("sshd_config"),
            String.join(
                "\n",
                "ListenAddress 127.0.0.1:" + port,
                "HostKey " + folder.resolve("host"),
                "AuthorizedKeysFile " + folder.resolve("client.pub"),
                "StrictModes no",
                "PasswordAuthentication no",
                "UsePAM no",
                "PidFile none",
                ""));
    makeWhatSshdLacks(config);
    Process sshd =
        Shell.command(folder, Fixtures.program("sshd"), "-D", "-e", "-f", config).start();
    try {
      assertThat(sshd.inputReader(UTF_8).readLine()).contains("listening");
      Path file =
          Files.move(
              Fixtures.classWith(folder, "Open", Fixtures.NO_LOCK),
              folder.resolve("it's $HOME; a lock.java"));
      remote("run", file, "--fail-fast", "--budget", "90s").exits(1);
      assertThat(Fixtures.stored(folder.resolve("out")).checks()).anyMatch(Check::hasViolation);
      assertThat(folder.resolve("out/index.html")).isRegularFile();
    } finally {
      sshd.destroy();
    }
  }

  @Test
  void anUnreachableHostIsNamedAndLosesNothing() throws Exception {
    AtomicFiles.write(folder.resolve("out/results.json"), "kept");
    remote("run", "peterson").refuses("127.0.0.1", "cannot reach");
    assertThat(folder.resolve("out/earlier/run/results.json")).hasContent("kept");
  }
}
