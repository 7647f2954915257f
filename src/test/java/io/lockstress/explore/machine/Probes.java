package io.lockstress.explore.machine;

import static java.util.stream.Collectors.joining;

import io.lockstress.machinecode.CompiledMethod;
import io.lockstress.machinecode.Disassembler;
import io.lockstress.machinecode.InstructionSet;
import io.lockstress.stress.Jvm;
import io.lockstress.subject.ClassPath;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Shell;
import io.lockstress.vm.Bus;
import io.lockstress.vm.Execution;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** One small method for each row of the mapping, which both the explorer and C2 are given. */
final class Probes {
  private record Variable(String type, String field, String value) {}

  private static final List<Variable> VARIABLES =
      List.of(
          new Variable("int", "i", "1"),
          new Variable("long", "l", "1L"),
          new Variable("byte", "b", "(byte) 1"),
          new Variable("Object", "o", "(Object) p"));

  /** Each is a statement on {@code p}. */
  final List<String> rows = new ArrayList<>();

  private final Path folder;

  Probes(Path folder) {
    this.folder = folder;
    for (Variable variable : VARIABLES) {
      Stream.of(VarHandle.AccessMode.values())
          .map(VarHandle.AccessMode::methodName)
          .filter(mode -> !variable.type.equals("Object") || !mode.matches("getAnd(Add|Bitwise).*"))
          .forEach(mode -> rows.add(call(variable, mode)));
    }
    Stream.of("full", "acquire", "release", "loadLoad", "storeStore")
        .forEach(fence -> rows.add("VarHandle." + fence + "Fence();"));
    rows.addAll(
        List.of(
            "p.v = 1;",
            "return p.v;",
            "p.i = 1;",
            "return p.i;",
            "synchronized (p) {}",
            "p.o = new Sealed(7);"));
    Path file = Fixtures.classWith(folder, "Probe", members());
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-proc:none", "--release", "17", file.toString());
  }

  /** A result is returned, or C2 might drop the load. */
  private static String call(Variable variable, String mode) {
    int operands = mode.contains("ompareAnd") ? 2 : mode.matches("get[A-Z]?[a-z]*") ? 0 : 1;
    String call =
        variable.field.toUpperCase(Locale.ROOT)
            + "."
            + mode
            + "(p"
            + (", " + variable.value).repeat(operands)
            + ")";
    if (mode.startsWith("set")) {
      return call + ";";
    } else if (mode.contains("ompareAndSet")) {
      return "return " + call + " ? 1 : 0;";
    }
    return variable.type.equals("Object")
        ? "return (Object) " + call + " == p ? 1 : 0;"
        : "return (" + variable.type + ") " + call + ";";
  }

  private String members() {
    return """
    volatile int v;
    static final class Sealed { final int value; Sealed(int given) { value = given; } }
    static VarHandle find(String name, Class<?> type) {
      try { return MethodHandles.lookup().findVarHandle(Probe.class, name, type); }
      catch (ReflectiveOperationException e) { throw new AssertionError(e); }
    }
    public static void main(String[] arguments) {
      Probe p = new Probe();
      for (int round = 0; round < 1500; round++) {
        p.i = round & 1; p.l = round & 1; p.b = (byte) (round & 1); p.o = round % 2 == 0 ? null : p;
        all(p);
      }
    }
    """
        + VARIABLES.stream()
            .map(
                variable ->
                    "%s %s; static final VarHandle %S = find(\"%2$s\", %1$s.class);\n"
                        .formatted(variable.type, variable.field, variable.field))
            .collect(joining())
        + eachRow("static long row%d(Probe p) { %s %s }")
        + eachRow("static void once%d() { row%1$d(new Probe()); }")
        + "static void all(Probe p) { "
        + eachRow("row%d(p);")
        + " }";
  }

  private String eachRow(String format) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            row ->
                format.formatted(
                    row, rows.get(row), rows.get(row).startsWith("return") ? "" : "return 0;"))
        .collect(joining());
  }

  /** By row. A collector that has no barriers leaves the weakest code. */
  Map<Integer, CompiledMethod> compiledBy(Jvm jvm, List<String> flags)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of(jvm.home().resolve("bin/java")));
    command.addAll(flags);
    command.addAll(
        List.of(
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:+UseEpsilonGC",
            "-Xmx256m",
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileThreshold=1000",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=exclude,Probe::all",
            "-XX:CompileCommand=exclude,Probe::main",
            "-XX:CompileCommand=print,Probe::row*",
            "-cp",
            folder,
            "Probe"));
    ProcessBuilder process = Shell.command(folder, command.toArray());
    process.environment().put("QEMU_CPU", "max");
    Map<Integer, CompiledMethod> code = new HashMap<>();
    Disassembler.of(InstructionSet.of(jvm.architecture()))
        .read(Shell.finish(process).exits(0).out(), "Probe"::equals)
        .forEach(
            method -> code.put(Integer.parseInt(method.name().substring("row".length())), method));
    return code;
  }

  /** By row, the accesses and fences that the explorer's interpreter issues. */
  List<List<WindowEntry>> issued() {
    Vm vm =
        new Vm(
            new Jdk(ClassPath.of(List.of(folder)), Draws.coarse(), Map.of()),
            1,
            new Reductions(Set.of()));
    Klass probe = vm.klass("Probe");
    vm.initialise(probe);
    List<List<WindowEntry>> issued = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Recording bus = new Recording(vm.setUp(), new ArrayList<>());
      ThreadState thread = new ThreadState(0, false);
      vm.start(thread, bus, probe.method("once" + row).orElseThrow());
      new Execution(vm, bus, thread).run();
      issued.add(bus.issued);
    }
    return issued;
  }

  private record Recording(Bus memory, List<WindowEntry> issued) implements Bus {
    @Override
    public Object access(ThreadState thread, WindowEntry.Access access) {
      if (access.location().base() instanceof Ref object
          && object.type().name().startsWith("Probe")
          && access.location().key() instanceof FieldInfo) {
        issued.add(access);
      }
      return memory.access(thread, access);
    }

    @Override
    public void barrier(ThreadState thread, WindowEntry barrier) {
      issued.add(barrier);
    }

    @Override
    public void mark(ThreadState thread, Stage stage) {}

    @Override
    public Object choose(ThreadState thread, WindowEntry.Choice choice) {
      return memory.choose(thread, choice);
    }

    @Override
    public Ref allocate(ThreadState thread, Klass type, int length) {
      return memory.allocate(thread, type, length);
    }

    @Override
    public long changes() {
      return memory.changes();
    }
  }
}
