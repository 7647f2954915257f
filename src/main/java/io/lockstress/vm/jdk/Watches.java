package io.lockstress.vm.jdk;

import static io.lockstress.vm.jdk.Routes.ANY;
import static io.lockstress.vm.jdk.Routes.COLLECTIONS;
import static io.lockstress.vm.jdk.Routes.DIRECT;
import static io.lockstress.vm.jdk.Routes.classes;

import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Ref;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The methods whose call shows a difference from a JVM, if it is the user's code that asked. */
final class Watches {
  private static final String POOL = "java/util/concurrent/ForkJoinPool";
  private static final Pattern OTHER_GENERATORS = Pattern.compile("jdk/(internal/)?random/\\w+");

  private record Watch(Difference difference, Predicate<Call> shows) {}

  /** By the class's name, a dot and the method's name. */
  private static final Map<String, Watch> ALL = new HashMap<>();

  private static final Watch FINALIZER = new Watch(Difference.NO_COLLECTOR, call -> true);
  private static final Watch UNSEEDED = new Watch(Difference.RANDOM_SUBCLASS, through(ANY));

  static {
    watch(
        Difference.PROCESSORS,
        through(classes(POOL + "|java/util/concurrent/Executors")),
        "java/lang/Runtime.availableProcessors");
    watch(
        Difference.PROCESSORS,
        through(ANY),
        POOL + ".commonPool",
        POOL + ".getCommonPoolParallelism",
        "java/util/stream/AbstractTask.getLeafTarget",
        "java/util/concurrent/CompletableFuture$ThreadPerTaskExecutor.execute");
    watch(Difference.PROCESSORS, Watches::isCommonPool, POOL + ".createWorker");
    watch(
        Difference.NO_COLLECTOR,
        through(COLLECTIONS.or(classes("(java/lang|jdk/internal)/ref/\\w+"))),
        "java/lang/ref/Reference.<init>");
    watch(
        Difference.HEAP_SIZE,
        through(DIRECT),
        "java/lang/Runtime.maxMemory",
        "java/lang/Runtime.totalMemory",
        "java/lang/Runtime.freeMemory");
    watch(
        Difference.FIXED_DATE,
        through(classes("java/time/.*|java/util/(Date|\\w*Calendar)|sun/util/locale/.*")),
        "java/lang/System.currentTimeMillis",
        "jdk/internal/misc/VM.getNanoTimeAdjustment");
    watch(
        Difference.LATE_PROPERTIES,
        through(DIRECT).and(call -> !call.run.isAlone() && namesJdkProperty(call)),
        "java/lang/System.setProperty");
    // Without continuations, the JDK gives each virtual thread a thread of its own.
    watch(
        Difference.VIRTUAL_THREAD_CARRIERS,
        call -> true,
        "java/lang/ThreadBuilders$BoundVirtualThread.<init>");
    watch(Difference.PROCESS_ID, through(DIRECT), "java/lang/ProcessHandleImpl.pid");
    watch(
        Difference.IMMUTABLE_ORDER,
        through(COLLECTIONS).and(Watches::holdsTwo),
        "java/util/ImmutableCollections$Set12.iterator",
        "java/util/ImmutableCollections$Set12.toArray",
        "java/util/ImmutableCollections$Set12.forEach");
    watch(
        Difference.IMMUTABLE_ORDER,
        through(COLLECTIONS),
        "java/util/ImmutableCollections$SetN$SetNIterator.next",
        "java/util/ImmutableCollections$MapN$MapNIterator.next");
    watch(
        Difference.FILLED_CACHES,
        through(classes("java/(text|time)/.*|java/util/\\w*Calendar|sun/util/.*"))
            .and(call -> !call.run.isAlone()),
        "sun/util/locale/provider/LocaleProviderAdapter.getAdapter");
    watch(
        Difference.ONE_MODULE,
        through(DIRECT).and(call -> moduleAt(call).map(Module::getClassLoader).isPresent()),
        "java/lang/Module.getClassLoader");
    watch(
        Difference.OPEN_JDK,
        through(DIRECT).and(call -> moduleAt(call).isPresent()),
        "java/lang/Module.isOpen",
        "java/lang/Module.isExported");
    watch(
        Difference.OPEN_JDK,
        through(classes("java/lang/reflect/\\w+")).and(call -> isInModule(call.value(1))),
        "java/lang/reflect/AccessibleObject.jvmOpens");
    watch(
        Difference.OPEN_JDK,
        through(DIRECT).and(call -> isInModule(call.value(0))),
        "java/lang/invoke/MethodHandles.privateLookupIn");
    watch(Difference.UNSAFE_BLOCKS, through(DIRECT), "sun/misc/Unsafe.allocateMemory");
    watch(
        Difference.UNCHECKED_HANDLES,
        through(DIRECT),
        "java/lang/invoke/VarHandle.withInvokeExactBehavior");
    watch(
        Difference.OWN_MESSAGES,
        through(method -> method.name().matches("get(Localized)?Message|toString")),
        "java/lang/Throwable.jvmShowsOwnWords");
    watch(
        Difference.CONSOLE_MONITOR,
        call -> call.run.thread.hasEntered(call.value(0)) && hasOwnLock(call),
        "java/io/PrintStream.jvmDrop");
    watch(
        Difference.LOG_CALLERS,
        through(DIRECT),
        "java/util/logging/LogRecord.getSourceClassName",
        "java/util/logging/LogRecord.getSourceMethodName");
    watch(
        Difference.LOG_HANDLERS_LEFT_OPEN,
        through(DIRECT).and(call -> call.vm.threadTable().actors() == 0),
        "java/util/logging/Logger.addHandler");
  }

  private Watches() {}

  /** The native that runs in a method's place, with its watch before it if it has one. */
  static Boundary.@Nullable Native around(MethodInfo method, Boundary.@Nullable Native code) {
    Watch watch = watchOn(method);
    if (watch == null) {
      return code;
    }
    return call -> {
      if (watch.shows.test(call)) {
        call.run.meet(watch.difference);
      }
      return code == null ? null : code.call(call);
    };
  }

  static Set<String> methods() {
    return Set.copyOf(ALL.keySet());
  }

  private static @Nullable Watch watchOn(MethodInfo method) {
    Klass owner = method.owner();
    if (method.name().equals("<init>")) {
      if (method.isUsers() && hasFinalizer(owner)) {
        return FINALIZER;
      } else if (method.node().desc.equals("()V")
          && OTHER_GENERATORS.matcher(owner.name()).matches()) {
        return UNSEEDED;
      }
    }
    return ALL.get(owner.name() + "." + method.name());
  }

  private static void watch(Difference difference, Predicate<Call> shows, String... methods) {
    for (String method : methods) {
      ALL.put(method, new Watch(difference, shows));
    }
  }

  private static Predicate<Call> through(Predicate<MethodInfo> between) {
    return call -> Routes.isUsers(call, between);
  }

  /** A JVM passes over a finalizer that is empty. */
  private static boolean hasFinalizer(Klass type) {
    return type.declared("finalize()V")
        .filter(method -> !method.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE))
        .filter(method -> method.at(0).getOpcode() != Opcodes.RETURN)
        .isPresent();
  }

  /** A set of one has the JDK's mark for an empty place as its second element. */
  private static boolean holdsTwo(Call call) {
    Klass sets = call.vm.klass("java/util/ImmutableCollections");
    Object none = call.vm.setUp().read(new Location(sets, sets.field("EMPTY").orElseThrow()));
    return !(call.value(0) instanceof Ref set)
        || !none.equals(
            call.run.bus.loadAtOnce(
                call.run.thread, new Location(set, set.type().field("e1").orElseThrow())));
  }

  private static boolean namesJdkProperty(Call call) {
    return call.vm
        .constants()
        .textOf(call.value(0))
        .filter(name -> name.matches("(javax?|jdk|sun|user|file|line)\\..*"))
        .isPresent();
  }

  private static boolean isCommonPool(Call call) {
    Klass pool = call.vm.klass(POOL);
    Location common = new Location(pool, pool.field("common").orElseThrow());
    return call.run.known(call.value(0)).equals(call.vm.setUp().read(common));
  }

  /** The host's module with the receiver's name. Only set-up makes one that has a name. */
  private static Optional<Module> moduleAt(Call call) {
    Ref module = call.get(0, Ref.class);
    Location name = new Location(module, module.type().field("name").orElseThrow());
    return call.vm
        .constants()
        .textOf(call.vm.initial(name))
        .flatMap(ModuleLayer.boot()::findModule);
  }

  /** {@code sun.misc} is open on every JVM. */
  private static boolean isInModule(Object mirror) {
    return mirror instanceof Klass type
        && !type.name().startsWith("sun/misc/")
        && ClassPath.moduleOf(type.name()).isPresent();
  }

  /** From JDK 19 to 23, a stream has a lock of its own, and only the user takes its monitor. */
  private static boolean hasOwnLock(Call call) {
    return call.vm.klass("java/io/PrintStream").field("lock").isPresent()
        && Routes.isUsers(
            call, method -> method.name().matches("print(ln)?|write(ln)?|newLine|dropped"));
  }
}
