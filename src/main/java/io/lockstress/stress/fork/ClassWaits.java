package io.lockstress.stress.fork;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * A thread that waits for another to initialise a class is RUNNABLE and uses no time, just as one
 * that reads a socket or gets no processor. Only the JVM's thread dump tells them apart.
 */
final class ClassWaits {
  private ClassWaits() {}

  /** The class whose initialisation this thread waits for. It is slow, so ask seldom. */
  @SuppressWarnings("deprecation") // The replacement of getId is not in JDK 17.
  static Optional<String> awaitedBy(Thread thread) {
    Matcher wait =
        Pattern.compile(
                "\" #"
                    + thread.getId()
                    + " .*\\R(?:.+\\R){1,3}?\\s*- waiting on the Class initialization monitor for"
                    + " (\\S+)")
            .matcher(threadDump());
    return wait.find() ? Optional.of(wait.group(1)) : Optional.empty();
  }

  static boolean isInitialising(Thread thread) {
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (frame.getMethodName().equals("<clinit>")) {
        return true;
      }
    }
    return false;
  }

  private static String threadDump() {
    try {
      return String.valueOf(
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "threadPrint",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()}));
    } catch (JMException notHotSpot) {
      // The check then ends as one that was too slow to judge.
      return "";
    }
  }
}
