package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Routine;
import io.lockstress.vm.ThreadState;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells a call that the user's code asked for from one that the JDK makes for its own ends, by the
 * methods that are open between the two.
 */
final class Routes {
  static final Predicate<Routine> DIRECT = routine -> false;
  static final Predicate<Routine> ANY = routine -> true;

  /** Code that only holds, walks or prints what it is given. */
  static final Predicate<Routine> COLLECTIONS =
      classes(
          "java/util/(concurrent/)?\\w*(Map|Set|List|Collections?|Queue|Deque|[iI]terators?)"
              + "|java/util/(Hashtable|Vector|Arrays|Objects|Optional|stream/\\w+)"
              + "|java/lang/(Object|System|Enum|Iterable|\\w*String\\w*)|java/io/PrintStream");

  private Routes() {}

  /** The methods of the classes that match, and of those nested in them. */
  static Predicate<Routine> classes(String names) {
    Pattern pattern = Pattern.compile("(" + names + ")(\\$.*)?");
    return routine -> pattern.matcher(routine.owner().name()).matches();
  }

  /** Whether the user's code made this call, with only such methods in between. */
  static boolean isUsers(Call call, Predicate<Routine> between) {
    for (ThreadState.Activation frame : call.run.thread.stack()) {
      Routine routine = frame.routine();
      if (routine.isUsers()) {
        return true;
      } else if (!isGuests(routine) && !between.test(routine)) {
        return false;
      }
    }
    return false;
  }

  static boolean isGuests(Routine routine) {
    return routine.owner().name().startsWith(Boundary.GUEST);
  }
}
