package io.lockstress.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.lockstress.api.Lockstress;
import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.history.Size;
import io.lockstress.junit.FindingsAssert;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Classes of no known shape, each broken and correct, checked through their own methods. */
@Tag(Tags.SLOW)
class ObjectsTest {
  private static final Path CASES = Path.of("src/test/resources/cases/objects");
  private static final String STACK =
      "final ArrayDeque<Integer> items = new ArrayDeque<>(); public synchronized void push(int"
          + " item) { items.%s(item); } public synchronized Integer pop() { return"
          + " items.pollFirst(); }";

  @TempDir Path folder;

  private static Check explore(Subject subject, Model model) {
    return Explorer.explore(
        Program.of(Fixtures.experiment(subject, "as-written", 2), false),
        Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.EVERY_CLAIM)
            .only(List.of(new Size(2, 2, 0), Size.upTo(3))));
  }

  private static void assertFaults(Check check, @Nullable Claim broken) {
    assertThat(check.isUndecided()).as("%s", check.verdicts()).isFalse();
    assertThat(check.faults())
        .extracting(Verdict::claim)
        .as("%s", check.verdicts())
        .isEqualTo(Stream.ofNullable(broken).toList());
  }

  private Cli lockstress(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of(words), Stream.of("--out", folder.resolve("out"))).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "SizedStack, SC, LINEARIZABLE, 3", "DepthStack, ARM, , 0", "OpaqueMailbox, TSO, , 0",
        "OpaqueMailbox, ARM, LINEARIZABLE, 2",
    "ReleaseMailbox, ARM, , 0", "Ledger, SC, PROGRESS, 2", "Interner, SC, LINEARIZABLE, 2",
        "SharedBuffer, SC, LINEARIZABLE, 3",
    "SharedBufferFixed, JAVA, , 0", "SessionTable, SC, LINEARIZABLE, 3",
        "SessionTableFixed, SC, , 0"
  })
  void findsEachFaultWithTheFewestCalls(
      String name, Model model, @Nullable Claim broken, int calls) {
    Check check = explore(Fixtures.subject(CASES.resolve(name + ".java")), model);
    assertFaults(check, broken);
    assertThat(check.faults())
        .allMatch(fault -> fault.plan().size() == calls && fault.trace() != null);
  }

  /** Each class is broken as it stands, and correct with the words in place of its {@code %s}. */
  static Stream<org.junit.jupiter.params.provider.Arguments> brokenAndRepaired() {
    return Stream.of(
        arguments(
            "an object that is made twice",
            Claim.LINEARIZABLE,
            "synchronized",
            "Object it; public %s Object get() { if (it == null) it = new Object(); return it; }"),
        arguments(
            "a pool that lends one object twice",
            Claim.LINEARIZABLE,
            "synchronized",
            "static class Line { int uses; } Line idle = new Line();"
                + " public %s Line borrow() { Line line = idle; idle = null; return line; }"
                + " public synchronized void giveBack(Line line) { idle = line; }"),
        arguments(
            "a torn record",
            Claim.LINEARIZABLE,
            "synchronized",
            "record Pair(int a, int b) {} int a, b; public synchronized void set(int to) { a = to;"
                + " b = to; } public %s Pair get() { return new Pair(a, b); }"),
        arguments(
            "a torn array",
            Claim.LINEARIZABLE,
            "synchronized",
            "long a, b; public synchronized void set(long to) { a = to; b = to; }"
                + " public %s long[] get() { return new long[] {a, b}; }"),
        arguments(
            "a list that is published before it is filled",
            Claim.LINEARIZABLE,
            "synchronized",
            "volatile List<Integer> last = List.of(); public synchronized void set() { last = new"
                + " ArrayList<>(); last.add(1); } public %s List<Integer> get() { return last; }"),
        arguments(
            "an update lost in a large number",
            Claim.LINEARIZABLE,
            "synchronized",
            "volatile Long total = 1000L; public %s void add(short more) { total += more; } public"
                + " Long get() { return total; }"),
        arguments(
            "a lost wake-up",
            Claim.PROGRESS,
            "notifyAll();",
            "Object item; public synchronized void give(Object it) throws Exception { while (item"
                + " != null) wait(); item = it; notifyAll(); } public synchronized Object get()"
                + " throws Exception { while (item == null) wait(); Object it = item; item = null;"
                + " %s return it; }"),
        arguments(
            "accounts that are locked in either order",
            Claim.PROGRESS,
            "synchronized",
            "static class Account { int money; } public %s void pay(Account from, Account to) {"
                + " synchronized (from) { synchronized (to) { from.money--; to.money++; } } }"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("brokenAndRepaired")
  void tellsBrokenFromCorrect(String what, Claim claim, String repair, String members) {
    assertFaults(
        explore(
            Fixtures.subject(Fixtures.classWith(folder, "Broken", members.formatted(""))),
            Model.SC),
        claim);
    assertFaults(
        explore(
            Fixtures.subject(Fixtures.classWith(folder, "Repaired", members.formatted(repair))),
            Model.ARM),
        null);
  }

  @Test
  void showsColumnsThenOrdersThenTheTrace() {
    assertThat(
            lockstress("explore", CASES.resolve("SizedStack.java"), "--model", "sc").exits(1).out())
        .containsSubsequence(
            "The calls made of new SizedStack() are push(1), push(2), pop(), size().",
            "no order of these calls of pop, push, size gives their results",
            "| thread 0",
            "| thread 1",
            "size() returns -1",
            "size() would return 0.",
            "calls pop()",
            "SizedStack.java:");
  }

  @Test
  void saysWhatItLeavesAndWhy() {
    Subject subject =
        Fixtures.subject(
            Fixtures.classWith(
                folder,
                "Mixed",
                """
                enum Side { LEFT, RIGHT }
                final List<String> names = new ArrayList<>();
                final int[] cells = new int[2];
                public synchronized void add(String name, Side side) { names.add(name); }
                public synchronized List<String> copy() { return new ArrayList<>(names); }
                public List<String> view() { return Collections.unmodifiableList(names); }
                public Iterator<String> iterator() { return names.iterator(); }
                public synchronized int bump(int index) { return ++cells[index]; }
                public long now() { return System.nanoTime(); }
                public int roll() { return ThreadLocalRandom.current().nextInt(6); }
                public void write(byte[] data) {}
                public void clear() { throw new UnsupportedOperationException(); }
                public synchronized void meet() throws Exception { wait(); }
                """));
    assertThat(subject.kind().calls())
        .contains("add(\"b\", RIGHT)", "copy()", "bump(0)", "bump(1)")
        .doesNotContain("bump(2)");
    assertThat(String.join("\n", subject.kind().remarks()))
        .contains(
            "not supported: clear.",
            "a view that changes: iterator, view.",
            "their parameters: write.",
            "unless another call is running: meet.",
            "on chance: now, roll.");
    assertFaults(explore(subject, Model.SC), null);
  }

  @Test
  void takesOnlyWhatAnInterfacePromises() {
    Subject map = Fixtures.subject("java.util.concurrent.ConcurrentHashMap");
    assertThat(map.kind().calls())
        .contains("put(17, 1)", "putIfAbsent(1, 2)", "merge(")
        .doesNotContain("size", "clear");
    assertThat(map.kind().remarks())
        .anyMatch(remark -> remark.matches(".*atomic actions of Map and ConcurrentMap.* size.*"));
    assertFaults(explore(Fixtures.subject("java.util.HashMap"), Model.SC), Claim.LINEARIZABLE);
  }

  @Test
  void aSingleCallerIsNeverRacedWithItself() {
    Path ring =
        Fixtures.classWith(
            folder,
            "Ring",
            "final int[] items = new int[2]; volatile int head, tail; public boolean send(int item)"
                + " { if (tail - head == 2) return false; items[tail & 1] = item; tail++; return"
                + " true; } public int receive() { if (tail == head) return 0; int item ="
                + " items[head & 1]; head++; return item; }");
    Function<List<List<String>>, Check> with =
        groups ->
            explore(
                new Targets(List.of(), false, new Usage("", List.of(), groups, ""))
                    .resolve(ring.toString())
                    .get(0),
                Model.ARM);
    assertFaults(with.apply(List.of(List.of("receive"))), Claim.LINEARIZABLE);
    assertFaults(with.apply(List.of(List.of("send"), List.of("receive"))), null);
  }

  @Test
  void anotherClassCanBeTheSpecificationAndTheFindingIsReproduced() {
    Fixtures.classWith(folder, "Lifo", STACK.formatted("addFirst"));
    Path fifo = Fixtures.classWith(folder, "Fifo", STACK.formatted("addLast"));
    assertFaults(explore(Fixtures.subject(fifo), Model.SC), null);
    assertThat(lockstress("explore", fifo, "--spec", "Lifo", "--model", "sc").exits(1).out())
        .contains("pop() would return");
    assertThat(
            Cli.run("reproduce", folder.resolve("out"), "--out", folder.resolve("again"))
                .exits(1)
                .out())
        .contains("Reproduced.");
  }

  @Test
  void hardwareShowsAFrequentFaultAndNoOther() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs two cores");
    assertThat(
            lockstress(
                    "run",
                    CASES.resolve("SizedStack.java"),
                    "--fail-fast",
                    "--no-explore",
                    "--budget",
                    "1m")
                .exits(1)
                .out())
        .contains("linearizable VIOLATED", "size()");
    Path pool =
        Fixtures.classWith(
            folder,
            "Pool",
            "static class Line { int uses; } final Deque<Line> idle = new ArrayDeque<>(); String"
                + " last = \"a; b\"; public synchronized Line borrow() { return idle.isEmpty() ?"
                + " new Line() : idle.pop(); } public synchronized void giveBack(Line line) {"
                + " idle.push(line); } public synchronized Optional<String> swap(char letter) {"
                + " String old = last; last = \"\" + letter; return Optional.of(old); } public"
                + " synchronized double first() { return idle.getFirst().uses; }");
    Trial trial =
        new Trial(
            Fixtures.experiment(Fixtures.subject(pool), "as-written", 2),
            Variant.AS_WRITTEN,
            Jvm.host(),
            Jit.C2,
            false);
    try (Forks forks = new Forks()) {
      trial.sample(forks, Duration.ofSeconds(2), fault -> true);
    }
    assertFaults(trial.check(), null);
  }

  @Test
  void modesWeakenAnObjectAndAnExportCompiles() throws IOException {
    Path mailbox = CASES.resolve("ReleaseMailbox.java");
    assertThat(lockstress("explore", mailbox, "--mode", "opaque", "--model", "arm").exits(0).out())
        .contains("linearizable fails when weakened");
    Path project = folder.resolve("export");
    Cli.run("reproduce", folder.resolve("out"), "--export", project).exits(0);
    Path sources = project.resolve("src/main/java/repro");
    assertThat(Files.readString(sources.resolve("CallsTest.java")))
        .contains("subject.post(", "subject.read()", "Expect.ACCEPTABLE");
    assertThat(
            lockstress("explore", sources.resolve("CallsTest.java"), "--model", "sc,arm")
                .exits(1)
                .out())
        .containsPattern("forbidden +impossible +possible");
  }

  @Test
  void theApiTakesMethods() {
    FindingsAssert.assertThat(
            Lockstress.of(ArrayList.class).methods("add", "size").explore(Model.SC))
        .fails(Claim.LINEARIZABLE);
  }

  @Test
  void aFolderTestsPlainClassesOnlyWhenAsked() {
    Path sources = folder.resolve("sources");
    Fixtures.classWith(sources, "Guard", Fixtures.CORRECT_LOCK);
    Fixtures.classWith(sources, "Tickets", "int next; public int draw() { return next++; }");
    assertThat(
            lockstress("explore", sources, "--model", "sc", "--threads", "2", "--rounds", "1")
                .exits(0)
                .out())
        .contains("--as object tests any class): Tickets.java");
    assertThat(
            new Targets(List.of(), false, new Usage(Usage.OBJECT, List.of(), List.of(), ""))
                .resolve(sources.toString()))
        .extracting(Subject::id)
        .containsExactly("Guard", "Tickets");
  }

  @Test
  void refusesWhatItCannotCall() {
    Path stack = CASES.resolve("DepthStack.java");
    lockstress("explore", stack, "--methods", "push,peek")
        .refuses("no method 'peek'", "pop, push, size");
    lockstress("explore", stack, "--as", "heap")
        .refuses("Unknown kind 'heap'", "barrier, program, object");
    lockstress("explore", stack, "--as", "lock").refuses("cannot be tested as 'lock'");
    lockstress("explore", stack, "--as", "lock", "--methods", "pop")
        .refuses("only for the kind 'object'");
    lockstress("explore", stack, "--spec", "Missing").refuses("The specification Missing");
    lockstress("explore", "peterson", "--as", "object").refuses("A catalog entry has keys");
    lockstress(
            "explore",
            Fixtures.classWith(
                folder, "Needy", "public Needy(java.io.File file) {} public void run() {}"))
        .refuses("Needy cannot be made");
    Path starter =
        Fixtures.classWith(folder, "Starter", "public void go() { new Thread(() -> {}).start(); }");
    assertThat(lockstress("explore", starter, "--model", "sc").exits(3).out())
        .contains("starts threads of its own");
  }
}
