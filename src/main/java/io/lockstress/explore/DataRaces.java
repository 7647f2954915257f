package io.lockstress.explore;

import io.lockstress.explore.machine.Local;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.results.Model;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds data races in a search under {@code sc}: two threads that are both about to use one place,
 * one of them to write it. A program has such a state just if it has two conflicting accesses that
 * happens-before leaves unordered, as Boehm and Adve showed, so no state needs a vector clock.
 */
final class DataRaces {
  private static final int MAX_NAMED = 10;

  /** The JDK's classes that leave it to their callers to keep threads apart. */
  private static final Pattern NOT_THREAD_SAFE =
      Pattern.compile(
          "java/lang/(System|(Abstract)?StringBuilder)|java/(text|nio)/.*|java/util/(?!concurrent/|logging/|Timer|Random|Locale|Properties|Hashtable|Vector|Stack|UUID|Objects|Collections\\$Synchronized).*");

  /** Two threads, of which the first is about to make a plain access. */
  record Race(int first, int second) {}

  private final World world;
  private final boolean names;
  private final Map<Set<String>, String> named = new LinkedHashMap<>();
  private boolean ordered = true;
  private boolean waitsBare;

  /** Unless it {@code names} races, it only asks whether the weak models could differ. */
  DataRaces(World world, boolean names) {
    this.world = world;
    this.names = names;
  }

  /** Names the user's races in this state, and returns one of them. */
  @Nullable Race inspect(WindowMachine machine, int[] state) {
    Race found = null;
    for (int thread = 0; thread < machine.threadCount() && (names || ordered); thread++) {
      Local local = machine.local(state[thread]);
      WindowEntry.Access access = local.next();
      if (access != null && !synchronises(access)) {
        Race race = inspect(machine, state, thread);
        found = found != null ? found : race;
      } else if (access != null
          && !waitsBare
          && access.operand() instanceof Wait wait
          && wait.canEndSpuriously()) {
        waitsBare = local.thread.libraryCall().filter(DataRaces::canWakeSpuriously).isPresent();
      }
    }
    return found;
  }

  /** The same for the races of one thread. */
  @Nullable Race inspect(WindowMachine machine, int[] state, int thread) {
    Local local = machine.local(state[thread]);
    WindowEntry.Access access = local.next();
    Race found = null;
    for (int other = 0; access != null && other < machine.threadCount(); other++) {
      Local rival = machine.local(state[other]);
      WindowEntry.Access second = rival.next();
      if (other != thread && second != null && conflict(access, second)) {
        ordered = false;
        if (names && (isUsersPlain(local, access) || isUsersPlain(rival, second))) {
          name(local, access, rival, second);
          found = new Race(thread, other);
        }
      }
    }
    return found;
  }

  private static boolean conflict(WindowEntry.Access one, WindowEntry.Access other) {
    return !(one.ordering().total() && other.ordering().total())
        && (one.op().writes() || other.op().writes())
        && one.location().mayBe(other.location())
        && !(synchronises(one) && synchronises(other));
  }

  /**
   * A volatile access, a monitor, or a step of the JVM's own. A release or an acquire is too weak.
   */
  private static boolean synchronises(WindowEntry.Access access) {
    return access.ordering().total()
        || access.location().key() == Slot.MONITOR
        || access.location().equals(Time.PLACE);
  }

  /** The JDK's concurrent classes race on purpose, and that is not the user's to repair. */
  private static boolean isUsersPlain(Local local, WindowEntry.Access access) {
    return access.ordering().equals(Ordering.PLAIN)
        && !access.source().isEmpty()
        && local.thread.libraryCall().map(DataRaces::isNotThreadSafe).orElse(true);
  }

  static boolean isNotThreadSafe(Routine call) {
    return NOT_THREAD_SAFE.matcher(call.owner().name()).matches();
  }

  /** The JDK's other waits have a loop of their own around them. */
  private static boolean canWakeSpuriously(Routine call) {
    return !call.owner()
        .name()
        .matches("java/lang/Thread|java/util/concurrent/(?!TimeUnit|locks/LockSupport).*");
  }

  private void name(
      Local local, WindowEntry.Access access, Local rival, WindowEntry.Access second) {
    Set<String> key = new HashSet<>(List.of(access.source(), second.source()));
    Optional<Routine> call =
        local.thread.libraryCall().or(rival.thread::libraryCall).filter(DataRaces::isNotThreadSafe);
    key.add(call.isEmpty() && access.location().key() instanceof Slot slot ? slot.name() : "");
    if (named.size() == MAX_NAMED || named.containsKey(key)) {
      return;
    }
    Location place = access.location();
    String repair =
        call.isPresent() && !call.get().owner().name().equals("java/lang/System")
            ? call.get().owner().simpleName() + " is not thread-safe: use a concurrent class"
            : place.key() instanceof Slot slot
                ? "Make `" + slot.name() + "` volatile"
                : "Use an atomic array";
    named.put(
        key,
        "data race on `"
            + (place.key() instanceof Slot slot
                ? slot.owner().simpleName() + "." + slot.name()
                : world.names().of(place))
            + "`: it is "
            + useOf(access)
            + " and "
            + useOf(second)
            + ", and nothing orders the two. "
            + repair
            + ", or hold one lock around both.");
  }

  private static String useOf(WindowEntry.Access access) {
    return (access.op().writes() ? "written" : "read")
        + (access.source().isEmpty() ? " inside the JDK" : " at " + access.source());
  }

  /** A line for each race. */
  String inWords() {
    return String.join("\n", named.values());
  }

  /** After a whole search: the models that have no execution which {@code sc} lacks. */
  Set<Model> modelsAlike() {
    return !ordered
        ? Set.of()
        : waitsBare ? Set.of(Model.TSO, Model.ARM) : Set.of(Model.TSO, Model.ARM, Model.JAVA);
  }
}
