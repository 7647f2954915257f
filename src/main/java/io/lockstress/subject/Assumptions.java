package io.lockstress.subject;

import io.lockstress.results.Fault;
import io.lockstress.results.Thrown;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells what a subject took for granted, from the exception that it throws with one thread. */
public final class Assumptions {
  private static final Pattern CAST =
      Pattern.compile("ClassCastException: class (\\S+) cannot be cast to class ([\\w.$]+)");

  private Assumptions() {}

  public static Fault.Alone of(Subject subject, Thrown exception) {
    Thrown thrown = exception.telling();
    // Only the JVM's message names the two classes of a cast.
    Matcher cast = CAST.matcher(thrown.description());
    if (cast.find() && cast.group(1).matches(".*(Thread|Carrier).*")) {
      return new Fault.Alone(Fault.Assumption.OWN_THREAD_CLASS, cast.group(2));
    }
    boolean outOfRange = thrown.type().endsWith("IndexOutOfBoundsException");
    boolean noNumber = thrown.type().equals(NumberFormatException.class.getName());
    return new Fault.Alone(
        outOfRange && asksThreadsFor(subject, Set.of("getId", "threadId"))
            ? Fault.Assumption.SMALL_THREAD_IDS
            : (outOfRange || noNumber) && asksThreadsFor(subject, Set.of("getName"))
                ? Fault.Assumption.THREAD_NAMES
                : Fault.Assumption.UNKNOWN,
        "");
  }

  private static boolean asksThreadsFor(Subject subject, Set<String> methods) {
    return subject.ownClasses().stream()
        .flatMap(name -> subject.classes().get(name).methods.stream())
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .anyMatch(
            instruction ->
                instruction instanceof MethodInsnNode call
                    && call.owner.equals("java/lang/Thread")
                    && methods.contains(call.name));
  }
}
