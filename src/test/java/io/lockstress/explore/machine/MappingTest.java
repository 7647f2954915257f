package io.lockstress.explore.machine;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.machinecode.CompiledMethod;
import io.lockstress.results.Model;
import io.lockstress.stress.Jvm;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The processors' models promise no more than the code that C2 emits. */
@Tag(Tags.HARDWARE)
class MappingTest {
  @TempDir static Path folder;
  private static Probes probes;
  private static List<List<WindowEntry>> issued;

  @BeforeAll
  static void writeProbes() {
    Fixtures.disassembler();
    probes = new Probes(folder);
    issued = probes.issued();
  }

  @TestFactory
  Stream<DynamicTest> onEachInstalledJvm() {
    return Jvm.installed(passedOver -> {}).stream().flatMap(MappingTest::testsOn);
  }

  @TestFactory
  Stream<DynamicTest> onAnEmulatedArmJvm() {
    return testsOn(Jvm.at(Fixtures.external("lockstress.armJdk")));
  }

  private static Stream<DynamicTest> testsOn(Jvm jvm) {
    List<List<String>> settings =
        jvm.architecture().equals("aarch64")
            ? List.of(List.of("-XX:-UseLSE"), List.of("-XX:+UseLSE"))
            : List.of(List.of());
    return settings.stream()
        .map(
            flags ->
                DynamicTest.dynamicTest(jvm.identity() + " " + flags, () -> check(jvm, flags)));
  }

  private static void check(Jvm jvm, List<String> flags) throws Exception {
    Model model = Model.ofArchitecture(jvm.architecture()).orElseThrow();
    Map<Integer, CompiledMethod> code = probes.compiledBy(jvm, flags);

    assertThat(overclaims(model, code, UnaryOperator.identity()).stream().limit(3)).isEmpty();
    assertThat(overclaims(model, code, MappingTest::loadLoadAsFull))
        .anyMatch(run -> run.contains("loadLoadFence"));
    assertThat(overclaims(model, code, MappingTest::releaseAsVolatile))
        .anyMatch(run -> run.contains("setRelease"));
    if (jvm.version().startsWith("17")) {
      assertThat(
              overclaims(
                  model,
                  code,
                  model == Model.ARM
                      ? MappingTest::acquiringUpdateAsVolatile
                      : MappingTest::unlockAsVolatile))
          .anyMatch(
              run ->
                  run.contains(model == Model.ARM ? "compareAndExchangeAcquire" : "synchronized"));
    }
  }

  private static Set<String> overclaims(
      Model model, Map<Integer, CompiledMethod> code, UnaryOperator<WindowEntry> strengthen) {
    return new Mapping(
            model,
            probes.rows,
            issued,
            code,
            entry -> Mapping.lower(model, strengthen.apply(entry)))
        .overclaims();
  }

  private static WindowEntry loadLoadAsFull(WindowEntry entry) {
    return entry.equals(WindowEntry.Fence.LOAD_LOAD) ? WindowEntry.Fence.FULL : entry;
  }

  private static WindowEntry releaseAsVolatile(WindowEntry entry) {
    return asVolatile(entry, Op.STORE, Ordering.RELEASE);
  }

  private static WindowEntry acquiringUpdateAsVolatile(WindowEntry entry) {
    return asVolatile(entry, Op.EXCHANGE, Ordering.ACQUIRE);
  }

  private static WindowEntry unlockAsVolatile(WindowEntry entry) {
    return asVolatile(entry, Op.STORE, Ordering.UNLOCK);
  }

  private static WindowEntry asVolatile(WindowEntry entry, Op op, Ordering ordering) {
    return entry instanceof Access access && access.op() == op && access.ordering().equals(ordering)
        ? access.with(op == Op.STORE ? Ordering.VOLATILE.forStore() : Ordering.VOLATILE, null)
        : entry;
  }
}
