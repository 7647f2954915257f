package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** The natives of {@code guest.Annotations}. Each records a miss if a JVM would find something. */
final class AnnotationCalls {
  private AnnotationCalls() {}

  static Object call(Call call) {
    Object element = call.get(0, Object.class);
    boolean missed =
        switch (call.name) {
          case "lookFor" -> {
            Object wanted = call.run.known(call.value(1));
            yield annotationsOf(call.vm, element, call.isTrue(2))
                .anyMatch(
                    found ->
                        !(wanted instanceof Klass type)
                            || found.desc.equals(type.type().getDescriptor()));
          }
          case "lookAtParameters" ->
              Stream.ofNullable(((MethodInfo) element).node().visibleParameterAnnotations)
                  .flatMap(Stream::of)
                  .anyMatch(Objects::nonNull);
          case "lookForDefault" -> ((MethodInfo) element).node().annotationDefault != null;
          default -> throw call.unsupported();
        };
    if (missed) {
      call.run.meet(Difference.ANNOTATIONS);
    }
    return Values.NOTHING;
  }

  private static Stream<AnnotationNode> annotationsOf(Vm vm, Object element, boolean inherited) {
    Stream<AnnotationNode> own = declaredBy(element);
    return inherited && element instanceof Klass type && type.parent() != null
        ? Stream.concat(
            own, annotationsOf(vm, type.parent(), true).filter(found -> isInherited(vm, found)))
        : own;
  }

  private static boolean isInherited(Vm vm, AnnotationNode annotation) {
    return vm.find(Type.getType(annotation.desc).getInternalName()).stream()
        .flatMap(AnnotationCalls::declaredBy)
        .anyMatch(meta -> meta.desc.equals("Ljava/lang/annotation/Inherited;"));
  }

  private static Stream<AnnotationNode> declaredBy(Object element) {
    List<AnnotationNode> declared =
        element instanceof FieldInfo field
            ? field.node().visibleAnnotations
            : element instanceof MethodInfo method
                ? method.node().visibleAnnotations
                : element instanceof Klass type && type.node() != null
                    ? type.node().visibleAnnotations
                    : null;
    return Stream.ofNullable(declared).flatMap(List::stream);
  }
}
