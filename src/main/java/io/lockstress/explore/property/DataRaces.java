package io.lockstress.explore.property;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.Race;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds data races in a search under {@code sc}: two threads that are both about to use one place,
 * one of them to write it. A program has such a state just if it has two conflicting accesses that
 * happens-before leaves unordered, as Boehm and Adve showed, so no state needs a vector clock.
 */
public final class DataRaces {
  public static final int MAX_NAMED = 10;

  /** Two threads that are about to race. */
  record Rivals(int first, int second) {}

  private final World world;
  private final boolean names;
  private final Map<Set<String>, Race> named = new LinkedHashMap<>();
  private final Map<LocalState, Optional<RacyAccess>> blame = new WeakHashMap<>();

  /** The places that some race has shown to need more than {@code volatile}. */
  private final Set<String> updated = new HashSet<>();

  private boolean ordered = true;
  private boolean waitsBare;

  /** Unless it {@code names} races, it only asks whether the weak models could differ. */
  public DataRaces(World world, boolean names) {
    this.world = world;
    this.names = names;
  }

  /** Names the user's races in this state, and returns one of them. */
  @Nullable Rivals inspect(WindowMachine machine, int[] state) {
    Rivals found = null;
    for (int thread = 0; thread < machine.threadCount() && (names || ordered); thread++) {
      LocalState local = machine.local(state[thread]);
      WindowEntry.Access access = local.next();
      if (access != null && !synchronises(access)) {
        Rivals rivals = inspect(machine, state, thread);
        found = found != null ? found : rivals;
      } else if (access != null && !waitsBare && access.operand() instanceof Wait wait) {
        waitsBare =
            (wait.canEndSpuriously() || wait.kind() == Wait.Kind.CONDITION)
                && local.thread.libraryCall().filter(DataRaces::canWakeSpuriously).isPresent();
      }
    }
    return found;
  }

  /** The same for the races of one thread. */
  @Nullable Rivals inspect(WindowMachine machine, int[] state, int thread) {
    LocalState local = machine.local(state[thread]);
    WindowEntry.Access access = local.next();
    Rivals found = null;
    for (int other = 0; access != null && other < machine.threadCount(); other++) {
      LocalState rival = machine.local(state[other]);
      WindowEntry.Access second = rival.next();
      if (other != thread && second != null && conflict(access, second)) {
        ordered = false;
        if (names && (blameOf(local).isPresent() || blameOf(rival).isPresent())) {
          if (world.inventionIn(machine, state).isEmpty()) {
            name(local, rival);
          }
          found = new Rivals(thread, other);
        }
      }
    }
    return found;
  }

  private Optional<RacyAccess> blameOf(LocalState local) {
    return blame.computeIfAbsent(local, RacyAccess::of);
  }

  public static boolean conflict(WindowEntry.Access one, WindowEntry.Access other) {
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
        || access.location().key() == FieldInfo.MONITOR
        || access.location().equals(Time.PLACE);
  }

  /** The JDK's other waits have a loop of their own around them. */
  private static boolean canWakeSpuriously(MethodInfo call) {
    return !call.owner()
        .name()
        .matches(
            "java/lang/Thread|java/util/concurrent/(?!TimeUnit|locks/(LockSupport|.*Condition)).*");
  }

  private void name(LocalState local, LocalState rival) {
    WindowEntry.Access access = requireNonNull(local.next());
    WindowEntry.Access second = requireNonNull(rival.next());
    FieldUse one = blameOf(local).map(RacyAccess::use).orElse(FieldUse.SIMPLE);
    FieldUse other = blameOf(rival).map(RacyAccess::use).orElse(FieldUse.SIMPLE);
    if (one.needsMoreThanVolatile(other, second.op().writes())
        || other.needsMoreThanVolatile(one, access.op().writes())) {
      updated.add(nameOf(access.location()));
    }
    Set<String> key = new HashSet<>(List.of(access.source(), second.source()));
    key.add(
        libraryOf(local, rival).isEmpty() && access.location().key() instanceof FieldInfo field
            ? field.name()
            : "");
    if (named.size() < MAX_NAMED) {
      named.computeIfAbsent(key, absent -> raceOf(local, rival));
    }
  }

  private Optional<Klass> libraryOf(LocalState local, LocalState rival) {
    return blameOf(local)
        .map(RacyAccess::library)
        .or(() -> blameOf(rival).map(RacyAccess::library));
  }

  /** The race of two threads' next accesses. */
  Race raceOf(LocalState local, LocalState rival) {
    return raceOf(
        local.thread, requireNonNull(local.next()), rival.thread, requireNonNull(rival.next()));
  }

  /** A write is named before a read. */
  public Race raceOf(
      ThreadState thread, WindowEntry.Access access, ThreadState other, WindowEntry.Access rival) {
    if (!access.op().writes() && rival.op().writes()) {
      return raceOf(other, rival, thread, access);
    }
    Location place = access.location();
    Optional<Klass> library =
        RacyAccess.of(thread, access)
            .map(RacyAccess::library)
            .or(() -> RacyAccess.of(other, rival).map(RacyAccess::library));
    String field = place.key() instanceof FieldInfo key ? key.name() : "";
    return new Race(
        nameOf(place),
        useOf(access),
        useOf(rival),
        library.isPresent()
            ? Race.Repair.CONCURRENT_CLASS
            : field.isEmpty() ? Race.Repair.ATOMIC_ARRAY : Race.Repair.VOLATILE,
        library.map(Klass::simpleName).orElse(field));
  }

  private String nameOf(Location place) {
    return place.key() instanceof FieldInfo field
        ? field.owner().simpleName() + "." + field.name()
        : world.names().of(place);
  }

  private static Race.Use useOf(WindowEntry.Access access) {
    return new Race.Use(access.op().writes(), access.source());
  }

  /** Takes over those that the replay of a sample has named. */
  public void adopt(Fault.Races found) {
    ordered = false;
    for (Race race : found.races()) {
      Set<String> key = new HashSet<>(List.of(race.first().source(), race.second().source()));
      key.add(race.repair() == Race.Repair.CONCURRENT_CLASS ? "" : race.repaired());
      if (race.repair() == Race.Repair.ATOMIC_UPDATE) {
        updated.add(race.place());
      }
      if (named.size() < MAX_NAMED) {
        named.putIfAbsent(key, race);
      }
    }
  }

  /** All that have been named. */
  public Fault fault() {
    return new Fault.Races(
        named.values().stream()
            .map(
                race ->
                    race.repair() == Race.Repair.VOLATILE && updated.contains(race.place())
                        ? new Race(
                            race.place(),
                            race.first(),
                            race.second(),
                            Race.Repair.ATOMIC_UPDATE,
                            race.repaired())
                        : race)
            .toList());
  }

  /** After a whole search: the models that have no execution which {@code sc} lacks. */
  public Set<Model> modelsAlike() {
    return !ordered
        ? Set.of()
        : waitsBare ? Set.of(Model.TSO, Model.ARM) : Set.of(Model.TSO, Model.ARM, Model.JAVA);
  }
}
