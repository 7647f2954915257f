package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Encounter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** What all threads of one exploration share: classes, and the memory that set-up left. */
public final class Vm {
  /** Set-up runs once, and may have whole libraries to initialise. */
  private static final int MAX_STEPS_ALONE = 50_000_000;

  private final Boundary boundary;
  private final ThreadTable threadTable;
  private final Reductions reductions;
  private final Constants constants = new Constants(this);
  private final Classes classes = new Classes(name -> boundary().find(this, name));
  private final Map<Location, Object> initialMemory = new LinkedHashMap<>();
  private final EarlyInitialisers early = new EarlyInitialisers(this);
  private final DirectBus setUp =
      new DirectBus(initialMemory, this::unwritten, Ref.SET_UP).watchedBy(early);

  /** The places of set-up that a search has read, with their values. */
  private final Map<Location, Object> relied = new HashMap<>();

  /** The threads of set-up that are running, each on behalf of the one before it. */
  private final List<ThreadState> nested = new ArrayList<>();

  private @Nullable Encounter inventionAlone;
  private @Nullable MethodInfo initialiser;
  private @Nullable ThreadState afterPrelude;
  private @Nullable Copier copier;
  private boolean runsPrelude;

  private boolean setUpChanged;
  private boolean sampling;
  private long salt;

  /** How many instructions have run, outside set-up. */
  long instructions;

  BooleanSupplier endsLongStep = () -> false;

  public Vm(Boundary boundary, int actors, Reductions reductions) {
    this.boundary = boundary;
    threadTable = new ThreadTable(actors);
    this.reductions = reductions;
  }

  public ThreadTable threadTable() {
    return threadTable;
  }

  /**
   * It is asked while one step of a search computes for long. With true, the thread takes a break.
   */
  public void duringLongSteps(BooleanSupplier ends) {
    endsLongStep = ends;
  }

  /** Whether it runs single executions, and no search of states. */
  public boolean isSampling() {
    return sampling;
  }

  /** What decides the identity hashes of a sample, and the order of its immutable sets. */
  public long salt() {
    return salt;
  }

  public long instructions() {
    return instructions;
  }

  public void beginSample(long newSalt) {
    sampling = true;
    salt = newSalt;
  }

  public Reductions reductions() {
    return reductions;
  }

  /** The first invention of code that ran outside the search, which every execution may rest on. */
  public Optional<Encounter> inventionAlone() {
    return Optional.ofNullable(inventionAlone);
  }

  void noteInventionAlone(Encounter met) {
    inventionAlone = inventionAlone == null ? met : inventionAlone;
  }

  /** The user's line that a thread is at, or else that of a thread on whose behalf it runs. */
  String sourceOf(ThreadState thread) {
    String source = thread.source();
    for (int depth = nested.size() - 1; source.isEmpty() && depth >= 0; depth--) {
      source = nested.get(depth).source();
    }
    return source;
  }

  public Constants constants() {
    return constants;
  }

  Boundary boundary() {
    return boundary;
  }

  public EarlyInitialisers earlyInitialisers() {
    return early;
  }

  public DirectBus setUp() {
    return setUp;
  }

  public Map<Location, Object> initialMemory() {
    return Collections.unmodifiableMap(initialMemory);
  }

  /** The cells of an object that refer to others, and that the map above may lack. */
  public List<Location> referencesLeftByPrelude(Object base) {
    return copier != null && base instanceof Ref object ? copier.referencesIn(object) : List.of();
  }

  /** What set-up left in a cell. If a later class initialiser changes it, the search restarts. */
  public Object initial(Location cell) {
    if (cell.base() instanceof Ref object && object.maker() >= 0) {
      return object.text() == null ? cell.initial() : unwritten(cell);
    }
    Object value = relied.get(cell);
    if (value == null) {
      value = setUp.readOwn(cell);
      relied.put(cell, value);
      early.noteReadBySearch(cell);
    }
    return value;
  }

  boolean isReliedOn(Location cell) {
    return relied.containsKey(cell);
  }

  private Object unwritten(Location cell) {
    Object given =
        cell.base() instanceof Klass mirror
                && cell.key() instanceof FieldInfo field
                && !field.is(Opcodes.ACC_STATIC)
            ? boundary.injected(this, mirror, field)
            : copier != null && cell.base() instanceof Ref object && object.maker() == Ref.PRELUDE
                ? copier.contentOf(cell)
                : constants.contentOf(cell);
    return given == null ? cell.initial() : given;
  }

  public Klass klass(Class<?> type) {
    return klass(Type.getType(type));
  }

  public Classes classes() {
    return classes;
  }

  public Klass klass(Type type) {
    return classes.resolve(null, type);
  }

  public Klass klass(String name) {
    return classes.named(name);
  }

  public Optional<Klass> find(String name) {
    return classes.find(name);
  }

  public Klass arrayOf(Klass element) {
    return classes.arrayOf(element);
  }

  /** For code that names only classes of the class path. */
  public MethodInfo generate(Object key, Function<String, ClassNode> writer) {
    return classes.generate(key, null, writer);
  }

  /** The host's constant for the guest's, of an enum that both have. */
  public <E extends Enum<E>> E enumOf(Ref constant, Class<E> type) {
    Location ordinal = new Location(constant, constant.type().field("ordinal").orElseThrow());
    return type.getEnumConstants()[(Integer) setUp.read(ordinal)];
  }

  public Klass typeOf(Object reference) {
    if (reference instanceof Ref ref) {
      return ref.type();
    }
    if (reference instanceof Immutable value) {
      return value.type();
    }
    // Any other is a value of the host's that the boundary's own code passes around.
    return klass(reference instanceof Klass ? "java/lang/Class" : "java/lang/Object");
  }

  /** The method by which a thread initialises a late class, or links a name in a defined one. */
  MethodInfo initialiser() {
    initialiser = initialiser == null ? boundary.initialiser(this) : initialiser;
    return initialiser;
  }

  boolean isInitialiser(MethodInfo method) {
    return method == initialiser;
  }

  /** Initialises a class as part of set-up. */
  public void initialise(Klass type) {
    early.initialise(type, new ThreadState(threadTable.main(), true));
  }

  /** Runs a method to its end, on the one thread that is no actor. */
  public Ending runAlone(DirectBus bus, MethodInfo method, List<Object> arguments) {
    return runAlone(bus, method, arguments, MAX_STEPS_ALONE);
  }

  public Ending runAlone(DirectBus bus, MethodInfo method, List<Object> arguments, int maxSteps) {
    ThreadState thread = new ThreadState(threadTable.main(), true);
    if (bus != setUp) {
      return run(thread, bus, method, arguments, maxSteps);
    }
    if (!nested.isEmpty()) {
      thread.monitorDepths.putAll(nested.get(nested.size() - 1).monitorDepths);
    }
    nested.add(thread);
    Ending ending = run(thread, bus, method, arguments, maxSteps);
    nested.remove(nested.size() - 1);
    return ending;
  }

  /** Runs a method to its end as one of the actors, on memory of its own. */
  public Ending runAloneAs(
      int actor, DirectBus bus, MethodInfo method, List<Object> arguments, int maxSteps) {
    return run(new ThreadState(actor, true), bus, method, arguments, maxSteps);
  }

  /** Restarts a search if a class initialiser has started a thread, or changed what was read. */
  void requireSetUpUnchanged() {
    if (runsPrelude) {
      return;
    }
    boolean changed = setUp.takeChangedCells().stream().anyMatch(relied::containsKey);
    if (threadTable.takeGrowth() || changed || setUpChanged) {
      setUpChanged = false;

      relied.clear();
      throw new Restart();
    }
  }

  /** The initialiser that is running has decided something that a sample has already used. */
  public void noteSetUpChanged() {
    setUpChanged = true;
  }

  boolean isInSetUp() {
    return !nested.isEmpty();
  }

  /** Whether the test's constructors are running, and not a class initialiser that they need. */
  public boolean isInLoneSetUp() {
    return nested.size() == 1 && !early.isRunning();
  }

  /** Ends set-up. From here on, only class initialisers add to its memory. */
  public void finishSetUp() {
    setUp.takeChangedCells();
    threadTable.takeGrowth();
  }

  private Ending run(
      ThreadState thread, Bus bus, MethodInfo method, List<Object> arguments, int maxSteps) {
    Execution run = new Execution(this, bus, thread);
    Calls.enter(run, method, arguments.toArray());
    run.run(maxSteps);
    return requireNonNull(thread.ending);
  }

  /** From here on it runs nothing else. */
  void beginPrelude(Prelude prelude) {
    runsPrelude = true;
    setUp.share(prelude.heap);
    nested.add(prelude.thread);
  }

  public boolean runsPrelude() {
    return runsPrelude;
  }

  /** Takes for its set-up all that a prelude has left. It must not have run or loaded anything. */
  public void resumeAfter(Prelude prelude) {
    Vm other = prelude.vm();
    Copier from = new Copier(classes);
    copier = from;
    classes.copyFrom(other.classes, from);
    constants.copyFrom(other.constants, from);
    boundary.copyFrom(other.boundary, from);
    early.copyFrom(other.early, from);
    setUp.copyFrom(other.setUp, from);
    prelude.left.forEach((cell, value) -> initialMemory.put(from.of(cell), from.of(value)));
    inventionAlone = other.inventionAlone;
    initialiser = other.initialiser == null ? null : from.of(other.initialiser);
    afterPrelude = prelude.isSetUp() ? null : prelude.thread.copiedBy(from);
  }

  /** A thread as every execution begins with it. */
  public ThreadState newThread(int index, boolean reduced, Bus bus, MethodInfo method) {
    if (afterPrelude != null && afterPrelude.index == index) {
      return afterPrelude.copy();
    }
    ThreadState thread = new ThreadState(index, reduced);
    start(thread, bus, method);
    return thread;
  }

  /** Puts a thread at the start of a method that takes no arguments. */
  public void start(ThreadState thread, Bus bus, MethodInfo method) {

    thread.ending = null;
    Calls.enter(new Execution(this, bus, thread), method, new Object[0]);
  }
}
