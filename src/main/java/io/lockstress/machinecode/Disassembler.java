package io.lockstress.machinecode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.results.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns HotSpot's printed bytes into instructions with GNU objdump, so the JVM needs no hsdis. */
public final class Disassembler {
  /** The last two keep C2 from renumbering its nodes, after which JDK 17 mixes their scopes up. */
  public static final List<String> PRINTING_FLAGS =
      List.of(
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+PrintAssembly",
          "-XX:+DebugNonSafepoints",
          "-XX:MaxNodeLimit=1000000",
          "-XX:NodeLimitFudgeFactor=100000");

  private static final Pattern LINE = Pattern.compile("(?m)^ *([0-9a-f]+):\\t(.*)$");

  private final InstructionSet set;
  private final String program;

  private Disassembler(InstructionSet set, String program) {
    this.set = set;
    this.program = program;
  }

  /** Finds an objdump that knows this instruction set, or says what to install. */
  public static Disassembler of(InstructionSet set) {
    for (String program : List.of(set.target + "-objdump", "objdump", "gobjdump")) {
      if (output(List.of(program, "--help"))
          .filter(
              help ->
                  help.matches("(?s).*supported architectures:[^\\n]* " + set.machine + "\\s.*"))
          .isPresent()) {
        return new Disassembler(set, program);
      }
    }
    throw new BadInputException(
        "Showing machine code needs GNU objdump for "
            + set.machine
            + ", and none is on the PATH. On Debian or Ubuntu, install the package "
            + set.debianPackage
            + ". Elsewhere, install binutils.");
  }

  /**
   * The methods of the wanted classes in a JVM's output, in the order in which they were compiled.
   */
  public List<CompiledMethod> read(String output, Predicate<String> wantedOwner) {
    return Printout.allIn(output).stream()
        .filter(printout -> wantedOwner.test(printout.owner))
        .map(this::decode)
        .toList();
  }

  private CompiledMethod decode(Printout printout) {
    NavigableMap<Integer, String> texts = new TreeMap<>();
    for (Matcher line = LINE.matcher(listing(printout.bytes.toByteArray())); line.find(); ) {
      texts.put(
          Integer.parseInt(line.group(1), 16),
          line.group(2).replaceFirst("\\s+(//|# ).*", "").replaceAll("\\s+", " ").strip());
    }
    NavigableMap<Integer, Instruction> code = new TreeMap<>();
    texts.forEach(
        (offset, text) -> {
          Integer next = texts.higherKey(offset);
          code.put(
              offset,
              new Instruction(
                  offset,
                  text,
                  set.effectOf(text),
                  InstructionSet.flowOf(text, printout.callsJavaAt(offset)),
                  printout.scopeBefore(next == null ? printout.bytes.size() : next)));
        });
    return new CompiledMethod(printout.owner, printout.name, printout.entry, code);
  }

  private String listing(byte[] bytes) {
    try {
      Path file = Files.createTempFile("lockstress-code", ".bin");
      try {
        Files.write(file, bytes);
        return output(
                List.of(
                    program,
                    "-D",
                    "-z",
                    "--no-show-raw-insn",
                    "-b",
                    "binary",
                    "-m",
                    set.machine,
                    file.toString()))
            .orElseThrow(() -> new BadInputException(program + " could not read the code"));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw BadInputException.of("Cannot write the code for " + program, e);
    }
  }

  private static Optional<String> output(List<String> command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().put("LC_ALL", "C");
      Process process = builder.start();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return Optional.of(text).filter(unused -> process.onExit().join().exitValue() == 0);
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
