package io.lockstress.vm.jdk.guest;

import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reflection finds no annotations. That differs from a JVM only where there is one to find. */
final class Annotations {
  private Annotations() {}

  /** With no type, any annotation counts. */
  private static native void lookFor(Object element, @Nullable Object type, boolean inherited);

  private static native void lookAtParameters(Object method);

  static native void lookForDefault(Object method);

  /** The annotations of a class, or of one of the host's fields or methods, by their types. */
  static final class None extends AbstractMap<Object, Object> {
    private final Object element;
    private final boolean inherited;

    None(Object element, boolean inherited) {
      this.element = element;
      this.inherited = inherited;
    }

    @Override
    public @Nullable Object get(Object type) {
      lookFor(element, type, inherited);
      return null;
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
      lookFor(element, null, inherited);
      return Collections.emptySet();
    }
  }

  @JdkModel("java.lang.Class$AnnotationData")
  static final class DataModel {
    DataModel(Map<?, ?> all, Map<?, ?> declared, int redefinitions) {}
  }

  @JdkModel("java.lang.reflect.Executable")
  static final class ExecutableModel {
    Map<?, ?> declaredAnnotations() {
      return new None(Reflection.mirrorOf((Executable) (Object) this), false);
    }

    Annotation[][] sharedGetParameterAnnotations(Class<?>[] types, byte[] raw) {
      lookAtParameters(Reflection.mirrorOf((Executable) (Object) this));
      return new Annotation[types.length][0];
    }
  }
}
