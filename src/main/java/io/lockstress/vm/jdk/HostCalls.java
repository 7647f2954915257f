package io.lockstress.vm.jdk;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Call;
import io.lockstress.vm.Luck;
import io.lockstress.vm.ThreadState.Activation;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.WindowEntry;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** The natives of {@code guest.Host}: what the program learns from outside itself. */
final class HostCalls {
  private final ClassPath classes;
  private final Draws draws;
  private final Mocks mocks;
  final IdentityHashes hashes = new IdentityHashes();

  private final SeededLoops seededLoops = new SeededLoops();
  private final Map<Activation, Boolean> pauses = new HashMap<>();

  HostCalls(ClassPath classes, Draws draws, Mocks mocks) {
    this.mocks = mocks;
    this.classes = classes;
    this.draws = draws;
  }

  Object call(Call call) {
    return switch (call.name) {
      case "properties" -> pairs(call, System.getProperties());
      case "environment" -> pairs(call, System.getenv());
      case "identityOf" -> Integer.valueOf(hashes.of(call));
      case "release" -> Integer.valueOf(Releases.HOST);
      case "resources" -> strings(call, resources(call.text(0)).keySet().stream());
      case "resource" ->
          arrayOf(call, Optional.ofNullable(resources(call.text(0)).get(call.text(1))));
      case "drawsAPause" ->
          Values.of(
              call.run.thread.stack().stream()
                  .filter(frame -> frame.method().isUsers())
                  .findFirst()
                  .map(frame -> pauses.computeIfAbsent(frame, PauseLengths::isAllThatIsDrawnAt))
                  .orElse(false));
      case "noteSeededDraw" -> {
        call.run.awaitGuesses();
        if (!call.vm.isSampling()) {
          seededLoops.noteDraw(call.run, call.get(0, Integer.class));
        }
        yield Values.NOTHING;
      }

      case "optionOfJvm" -> ClassCalls.text(call.vm, optionOfJvm(call.text(0)));
      case "salt" -> {
        yield call.run.isAlone() || call.run.bus.beforeLuck(Luck.DRAW) ? 0 : call.vm.salt();
      }
      case "collectGarbage" -> {
        call.run.awaitGuesses();
        call.run.bus.beforeVariation();
        // Only code that has made a reference or a finalizer can tell that nothing was collected.
        if (call.vm.reductions().encounters().stream()
            .anyMatch(met -> met.difference() == Difference.NO_COLLECTOR)) {
          call.run.meet(Difference.IDLE_COLLECTION);
        }
        yield Values.NOTHING;
      }
      case "timeZone" -> call.vm.constants().string(TimeZone.getDefault().getID());

      case "draw" -> {
        draws.inSetUp += call.vm.isInLoneSetUp() ? 1 : 0;
        yield SchedulerCalls.choose(
            call.run, new WindowEntry.Choice(call.get(0, Integer.class), true));
      }
      // Code that runs alone takes one value and not each, so a wide choice costs it nothing.
      case "stepsAcross" ->
          Integer.valueOf(
              (call.run.isAlone() || call.run.bus.beforeLuck(Luck.DRAW) ? Draws.fine() : draws)
                  .stepsAcross(call.get(0, Long.class)));
      case "meet" -> {
        call.run.meet(call.constant(0, Difference.class));
        yield Values.NOTHING;
      }
      case "unsupported" -> throw new Trap.Unsupported(call.text(0));
      default -> throw call.unsupported();
    };
  }

  private static Optional<String> optionOfJvm(String name) {
    try {
      return Optional.of(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption(name)
              .getValue());
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private Map<String, byte[]> resources(String path) {
    return mocks.settingFor(path).orElseGet(() -> HostFiles.resources(classes, path));
  }

  private static Object pairs(Call call, Map<?, ?> map) {
    Map<String, String> sorted = new TreeMap<>();
    map.forEach((key, value) -> sorted.put(key.toString(), value.toString()));
    return strings(
        call,
        sorted.entrySet().stream().flatMap(entry -> Stream.of(entry.getKey(), entry.getValue())));
  }

  static Object strings(Call call, Stream<String> texts) {
    return call.vm
        .constants()
        .array(call.vm.klass(String.class), texts.map(call.vm.constants()::string).toList());
  }

  private static Object arrayOf(Call call, Optional<byte[]> content) {
    if (content.isEmpty()) {
      return Values.NULL;
    }
    byte[] bytes = content.get();
    List<Integer> values =
        IntStream.range(0, bytes.length).mapToObj(index -> (int) bytes[index]).toList();
    return call.vm.constants().array(call.vm.klass(Type.BYTE_TYPE), values);
  }
}
