package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells a call that the user's code asked for from one that the JDK makes for its own ends, by the
 * methods that are open between the two.
 */
final class Routes {
  static final Predicate<MethodInfo> DIRECT = method -> false;
  static final Predicate<MethodInfo> ANY = method -> true;

  /** Code that only holds, walks or prints what it is given. */
  static final Predicate<MethodInfo> COLLECTIONS =
      classes(
          "java/util/(concurrent/)?\\w*(Map|Set|List|Collections?|Queue|Deque|[iI]terators?)"
              + "|java/util/(Hashtable|Vector|Arrays|Objects|Optional|stream/\\w+)"
              + "|java/lang/(Object|System|Enum|Iterable|\\w*String\\w*)|java/io/PrintStream");

  private Routes() {}

  /** The methods of the classes that match, and of those nested in them. */
  static Predicate<MethodInfo> classes(String names) {
    Pattern pattern = Pattern.compile("(" + names + ")(\\$.*)?");
    Map<String, Boolean> known = new ConcurrentHashMap<>();
    return method ->
        known.computeIfAbsent(method.owner().name(), name -> pattern.matcher(name).matches());
  }

  /** Whether the user's code made this call, with only such methods in between. */
  static boolean isUsers(Call call, Predicate<MethodInfo> between) {
    for (ThreadState.Activation frame : call.run.thread.stack()) {
      MethodInfo method = frame.method();
      if (method.isUsers()) {
        return true;
      } else if (!isGuests(method) && !between.test(method)) {
        return false;
      }
    }
    return false;
  }

  static boolean isGuests(MethodInfo method) {
    return method.owner().name().startsWith(Boundary.GUEST);
  }
}
