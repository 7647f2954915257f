package io.lockstress.stress.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** A forked JVM: samples one request after another, and ends when the host's pipe closes. */
public final class ForkMain {
  private ForkMain() {}

  /** Keeps a subject away from the pipes to the host, and lets it print without end. */
  public static void silence() {
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.setErr(System.out);
  }

  public static void main(String[] arguments) {
    DataInputStream host =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
    silence();
    try {
      Iteration iteration = null;
      for (int order = host.read(); order >= 0; order = host.read()) {
        if (order == IterationRequest.SAMPLE) {
          iteration = new Iteration(IterationRequest.read(host));
          new Thread(new Watchdog(iteration), "watchdog").start();
        } else if (iteration != null) {
          iteration.stop();
        }
      }
    } catch (IOException hostIsGone) {
      // Nobody is left to tell.
    }
    // Halting needs no help from stuck actors or from a subject's shutdown hooks.
    Runtime.getRuntime().halt(0);
  }
}
