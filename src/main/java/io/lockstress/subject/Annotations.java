package io.lockstress.subject;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** Reads jcstress's annotations from bytecode. */
final class Annotations {
  private Annotations() {}

  static Optional<AnnotationNode> find(@Nullable List<AnnotationNode> present, Class<?> type) {
    String descriptor = Type.getDescriptor(type);
    return present == null
        ? Optional.empty()
        : present.stream().filter(node -> node.desc.equals(descriptor)).findFirst();
  }

  static boolean has(ClassNode owner, Class<?> type) {
    return find(owner.visibleAnnotations, type).isPresent();
  }

  static Optional<Object> value(AnnotationNode annotation, String name) {
    for (int index = 0; annotation.values != null && index < annotation.values.size(); index += 2) {
      if (annotation.values.get(index).equals(name)) {
        return Optional.of(annotation.values.get(index + 1));
      }
    }
    return Optional.empty();
  }

  static Optional<String> enumValue(AnnotationNode annotation, String name) {
    return value(annotation, name).map(typeAndConstant -> ((String[]) typeAndConstant)[1]);
  }
}
