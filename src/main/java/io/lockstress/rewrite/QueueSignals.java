package io.lockstress.rewrite;

import io.lockstress.subject.Subject;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The exceptions by which a queue says that it is full or empty. The operation must declare or
 * create one itself: the same exception from a collection inside the queue is a fault.
 */
public final class QueueSignals {
  private static final Pattern FULL = Pattern.compile("Full[^/$]*$");
  private static final Pattern EMPTY = Pattern.compile("(Empty|NoSuchElement)[^/$]*$");

  private QueueSignals() {}

  public static List<Type> full(Subject queue) {
    return thrownBy(queue, 0, FULL);
  }

  public static List<Type> empty(Subject queue) {
    return thrownBy(queue, 1, EMPTY);
  }

  private static List<Type> thrownBy(Subject queue, int operation, Pattern name) {
    MethodNode method = queue.shape().methods().get(operation);
    Stream<String> created =
        Stream.of(method.instructions.toArray())
            .filter(instruction -> instruction.getOpcode() == Opcodes.NEW)
            .map(instruction -> ((TypeInsnNode) instruction).desc);
    return Stream.concat(method.exceptions.stream(), created)
        .distinct()
        .filter(name.asPredicate())
        .filter(
            type ->
                queue.classes().hierarchy(type).stream()
                    .anyMatch(parent -> parent.name.equals("java/lang/Throwable")))
        .map(Type::getObjectType)
        .toList();
  }
}
