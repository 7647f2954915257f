package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Term;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.jdk.files.Errno;
import io.lockstress.vm.jdk.files.HostDisk;
import io.lockstress.vm.jdk.files.Syscall;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The natives of {@code guest.Kernel}. A system call is one access, to the cell of the files. */
final class KernelCalls implements Boundary.Native {
  /**
   * The JDK's own folder is a disk of its own, whose descriptors begin here. So the JDK can read
   * its data, such as time zones, without a conflict with the program's files.
   */
  private static final int JDK_MOUNT = 1 << 30;

  private final HostDisk host = new HostDisk();
  private final String jdk = System.getProperty("java.home") + "/";

  @Override
  public Object call(Call call) {
    return switch (call.name) {
      case "errorOf" -> Integer.valueOf(replyTo(call) instanceof Errno error ? error.number : 0);
      case "countOf" -> Integer.valueOf(((List<?>) replyTo(call)).size());
      case "numberAt" -> Long.valueOf(((Number) partOf(call)).longValue());
      case "bytesAt" -> partOf(call);
      case "textAt" -> call.vm.constants().string((String) partOf(call));
      case "wordsFor" ->
          call.vm
              .constants()
              .string(
                  Stream.of(Errno.values())
                      .filter(error -> error.number == call.get(0, Integer.class))
                      .map(error -> error.text)
                      .findFirst()
                      .orElse("Unknown error"));
      default -> perform(call);
    };
  }

  private static Object replyTo(Call call) {
    Object reply = call.run.known(call.value(0));
    if (reply instanceof Syscall.Gap gap) {
      throw new Trap.Unsupported(gap.what());
    }
    return reply;
  }

  private static Object partOf(Call call) {
    return ((List<?>) replyTo(call)).get(call.get(1, Integer.class));
  }

  private Object perform(Call call) {
    call.run.awaitGuesses();
    List<Object> arguments = new ArrayList<>();
    for (int index = 0; index < call.count(); index++) {
      Object value = call.run.known(call.value(index));
      arguments.add(value instanceof Ref ? call.text(index) : value);
    }
    long now = arguments.get(0) instanceof Long ? (Long) arguments.remove(0) : 0;
    boolean ofJdk = isOfJdk(arguments.get(0));
    if (call.name.matches("link|rename") && ofJdk != isOfJdk(arguments.get(1))) {
      return Errno.EXDEV;
    } else if (call.name.equals("open") && Syscall.isRandomDevice((String) arguments.get(0))) {
      call.run.meet(Difference.SECURE_RANDOM);
    } else if (!ofJdk && Routes.isUsers(call, Routes.ANY)) {
      call.run.meet(Difference.FILES_IN_MEMORY);
    }
    Syscall syscall =
        new Syscall(host, ofJdk ? JDK_MOUNT : 0, call.run.thread.index, now, call.name, arguments);
    Klass kernel = call.vm.klass(Boundary.GUEST + "Kernel");
    Location cell = new Location(kernel, kernel.field(ofJdk ? "jdkFiles" : "files").orElseThrow());
    Op op = syscall.isQuery() ? Op.LOAD : Op.APPLY;
    return Term.of(
        new Syscall.Reply(syscall),
        call.run.access(op, cell, syscall, Values.NOTHING, Ordering.VOLATILE));
  }

  private boolean isOfJdk(Object file) {
    return file instanceof String path ? path.startsWith(jdk) : (Integer) file >= JDK_MOUNT;
  }
}
