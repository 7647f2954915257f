package io.lockstress.rewrite;

import io.lockstress.rewrite.Site.Operation;
import io.lockstress.rewrite.Site.Route;
import io.lockstress.subject.ClassPath;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A method of the JDK that accesses memory or is a fence, and what its name says.
 *
 * @param owner the class that declares it, with slashes
 * @param verb its name without type and strength, in the spelling of {@code VarHandle}
 * @param type the type in the name of a method of {@code Unsafe}, or empty
 */
public record Callee(String owner, Route route, String verb, String type, Strength strength) {
  static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  static final String INTERNAL_UNSAFE = "jdk/internal/misc/Unsafe";
  static final String COMPARE_AND_SET = "compareAndSet";
  static final String COMPARE_AND_EXCHANGE = "compareAndExchange";

  private static final ClassPath JDK = ClassPath.of(List.of());
  private static final Map<Callee, Optional<String>> NAMES = new ConcurrentHashMap<>();
  private static final String FENCE = "fence";
  private static final Pattern FENCES = Pattern.compile("[a-zA-Z]+Fence");
  private static final Pattern ATOMIC =
      Pattern.compile(
          "java/util/concurrent/atomic/Atomic(Boolean|(Integer|Long|Reference)(Array|FieldUpdater)?)");
  private static final Pattern NAME =
      Pattern.compile(
          "(get|set|lazySet|put|putOrdered|weakCompareAndSet|compareAnd(?:Set|Swap|Exchange)"
              + "|getAnd(?:Set|Add|Bitwise(?:Or|And|Xor)|Increment|Decrement|Update|Accumulate)"
              + "|(?:increment|decrement|add|update|accumulate)AndGet)"
              + "(Int|Long|Object|Reference|Boolean|Byte|Short|Char|Float|Double|)"
              + "(Plain|Opaque|Acquire|Release|Volatile|)");

  public static Optional<Callee> of(String owner, String name) {
    return routeOf(owner).flatMap(route -> parse(owner, route, name));
  }

  private static Optional<Route> routeOf(String owner) {
    if (ATOMIC.matcher(owner).matches()) {
      return Optional.of(owner.endsWith("Updater") ? Route.UPDATER : Route.ATOMIC);
    }
    return switch (owner) {
      case VAR_HANDLE -> Optional.of(Route.HANDLE);
      case INTERNAL_UNSAFE, "sun/misc/Unsafe" -> Optional.of(Route.UNSAFE);
      default -> Optional.empty();
    };
  }

  private static Optional<Callee> parse(String owner, Route route, String name) {
    Matcher parts = NAME.matcher(name);
    if (FENCES.matcher(name).matches()) {
      return Optional.of(new Callee(owner, route, FENCE, "", Strength.VOLATILE));
    } else if (!parts.matches()) {
      return Optional.empty();
    }
    String written = parts.group(1);
    String verb =
        switch (written) {
          case "lazySet", "put", "putOrdered" -> "set";
          case "compareAndSwap" -> COMPARE_AND_SET;
          default -> written;
        };
    Strength strength =
        parts.group(3).isEmpty()
            ? unstatedStrength(route, written)
            : Strength.valueOf(parts.group(3).toUpperCase(Locale.ROOT));
    return Optional.of(
        new Callee(owner, route, verb, parts.group(2).replace("Object", "Reference"), strength));
  }

  private static Strength unstatedStrength(Route route, String written) {
    return switch (written) {
      case "lazySet", "putOrdered" -> Strength.RELEASE;
      case "get", "set", "put" ->
          route == Route.HANDLE || route == Route.UNSAFE ? Strength.PLAIN : Strength.VOLATILE;
      case "weakCompareAndSet" -> route == Route.ATOMIC ? Strength.PLAIN : Strength.VOLATILE;
      default -> Strength.VOLATILE;
    };
  }

  public Operation operation() {
    return switch (verb) {
      case "get" -> Operation.LOAD;
      case "set" -> Operation.STORE;
      case FENCE -> Operation.FENCE;
      default -> Operation.UPDATE;
    };
  }

  /** The method of the same class that differs only in its strength. The newest name is longest. */
  public Optional<String> sibling(Strength wanted) {
    return NAMES.computeIfAbsent(new Callee(owner, route, verb, type, wanted), Callee::findName);
  }

  private Optional<String> findName() {
    return JDK.get(owner).methods.stream()
        .map(method -> method.name)
        .filter(name -> parse(owner, route, name).equals(Optional.of(this)))
        .max(Comparator.comparingInt(String::length));
  }

  /** A {@code compareAndSet} has no weaker form, but can be written with the method that has. */
  public Optional<String> exchangeInstead(Strength wanted) {
    return verb.equals(COMPARE_AND_SET)
        ? new Callee(owner, route, COMPARE_AND_EXCHANGE, type, wanted).sibling(wanted)
        : Optional.empty();
  }

  /** The method of a {@code VarHandle} that does the same, if there is one. */
  public Optional<String> onAHandle(Strength wanted) {
    return new Callee(VAR_HANDLE, Route.HANDLE, primitive(), "", wanted).sibling(wanted);
  }

  /** The verb that a {@code VarHandle} and {@code Unsafe} have in all its strengths. */
  String primitive() {
    if (verb.matches("getAnd(In|De)crement|(increment|decrement|add)AndGet")) {
      return "getAndAdd";
    }
    return verb.equals(COMPARE_AND_SET) ? COMPARE_AND_EXCHANGE : verb;
  }
}
