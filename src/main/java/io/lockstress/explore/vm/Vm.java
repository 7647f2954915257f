package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;

/** What all threads of one exploration share: classes, and the memory that set-up left. */
public final class Vm {
  /** How the scenarios' {@code Phase} calls are answered. Rounds of 0 leave the scenario's own. */
  public record Script(
      int threads, int rounds, boolean usesData, Shortcuts shortcuts, Draws draws) {}

  private final ClassPath classPath;
  private final Script script;
  private final Map<String, Klass> classes = new HashMap<>();
  private final Map<Klass, Optional<String>> initialised = new HashMap<>();
  private final Map<Location, Object> initialMemory = new LinkedHashMap<>();
  private final DirectBus setUp = new DirectBus(initialMemory, Location::initial, Ref.SET_UP);

  /** The fields that {@code Unsafe} has given offsets to. */
  final List<Slot> offsets = new ArrayList<>();

  /** What each instruction refers to, found once. */
  final Map<AbstractInsnNode, Object> links = new HashMap<>();

  final Set<String> shortcutsTaken = new TreeSet<>();

  public Vm(ClassPath classPath, Script script) {
    this.classPath = classPath;
    this.script = script;
  }

  public Script script() {
    return script;
  }

  /** Where stand-ins have differed from the real code, in words for the bounds. */
  public List<String> shortcutsTaken() {
    List<String> taken = new ArrayList<>(shortcutsTaken);
    if (script.draws().skippedValues()) {
      taken.add(script.draws().bound());
    }
    return taken;
  }

  public DirectBus setUp() {
    return setUp;
  }

  public Map<Location, Object> initialMemory() {
    return Collections.unmodifiableMap(initialMemory);
  }

  public Klass klass(Class<?> type) {
    return klass(Type.getType(type));
  }

  public Klass klass(Type type) {
    if (type.getSort() == Type.OBJECT) {
      return klass(type.getInternalName());
    }
    // The semicolon keeps the primitive I apart from a class of that name.
    String key = type.getDescriptor() + ";";
    Klass known = classes.get(key);
    if (known == null) {
      boolean array = type.getSort() == Type.ARRAY;
      known =
          new Klass(
              type.getDescriptor(),
              null,
              array ? klass(Object.class) : null,
              List.of(),
              array ? klass(Type.getType(type.getDescriptor().substring(1))) : null);
      classes.put(key, known);
    }
    return known;
  }

  public Klass klass(String name) {
    if (name.startsWith("[")) {
      return klass(Type.getType(name));
    }
    Klass known = classes.get(name);
    return known != null
        ? known
        : define(
            classPath
                .find(name)
                .orElseThrow(
                    () ->
                        new Halt.Unsupported(
                            "class " + name.replace('/', '.') + " is not on the classpath")));
  }

  Klass define(ClassNode node) {
    Klass defined =
        new Klass(
            node.name,
            node,
            node.superName == null ? null : klass(node.superName),
            node.interfaces.stream().map(this::klass).toList(),
            null);
    classes.put(node.name, defined);
    return defined;
  }

  Klass typeOf(Object reference) {
    if (reference instanceof Ref ref) {
      return ref.type();
    }
    if (reference instanceof Immutable value) {
      return value.type();
    }
    return klass(reference instanceof Klass ? Class.class : String.class);
  }

  public Ref thread(int index) {
    return new Ref(klass(Thread.class), Ref.JVM, index, 0);
  }

  /** Runs a class's initialiser as if it had run during set-up, whichever thread needs it first. */
  void initialise(Klass type) {
    if (!initialised.containsKey(type)) {
      initialised.put(type, Optional.empty());
      Klass parent = type.parent();
      if (parent != null && !ClassPath.isJdk(parent.name())) {
        initialise(parent);
      }
      type.declared("<clinit>()V")
          .map(initialiser -> runAlone(setUp, initialiser, List.of()))
          .filter(ending -> ending.kind() != Ending.Kind.RETURNED)
          .ifPresent(
              ending ->
                  initialised.put(
                      type, Optional.of("initialising " + type + " failed: " + ending.detail())));
    }
    Optional<String> failure = requireNonNull(initialised.get(type));
    if (failure.isPresent()) {
      throw new Halt.Unsupported(failure.get());
    }
  }

  public Ref allocateInSetUp(Klass type) {
    initialise(type);
    return setUp.allocate(new ThreadState(script.threads(), false), type, 0);
  }

  /** Runs a method to its end, on the one thread that is no actor. */
  public Ending runAlone(DirectBus bus, Routine routine, List<Object> arguments) {
    ThreadState thread = new ThreadState(script.threads(), true);
    start(thread, bus, routine, arguments);
    new Execution(this, bus, thread).run();
    return requireNonNull(thread.ending);
  }

  /** Puts a thread at the start of a method whose arguments are all references. */
  public void start(ThreadState thread, Bus bus, Routine routine, List<Object> arguments) {
    thread.ending = null;
    Calls.enter(new Execution(this, bus, thread), routine, arguments.toArray());
  }
}
