package io.lockstress.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command did, run in this JVM. */
public record Cli(int code, String out, String err) {
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.execute(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  public Cli exits(int expected) {
    assertThat(code).as("exit code, after:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  /** Bad input: exit 2, the cause, and no stack trace. */
  public void refuses(String... words) {
    exits(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }
}
