package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import org.objectweb.asm.tree.ClassNode;

/** What a lookup in a class may reach, by section 5.4.4 of the JVM's specification. */
record Access(Klass from, int modes) {
  /** The arguments are the lookup's class and modes, a class, and a member of it or null. */
  static boolean isAllowed(Call call) {
    Access lookup = new Access(call.get(0, Klass.class), call.get(1, Integer.class));
    Object member = call.run.known(call.value(3));
    return lookup.modes == -1
        || (lookup.reaches(call.get(2, Klass.class))
            && (!(member instanceof FieldInfo field)
                || lookup.reaches(field.owner(), field.node().access))
            && (!(member instanceof MethodInfo code)
                || lookup.reaches(code.owner(), code.node().access)));
  }

  private boolean reaches(Klass type) {
    Klass element = type.element();
    ClassNode node = type.node();
    return element != null
        ? reaches(element)
        : node == null || Modifier.isPublic(node.access) || sharesPackageWith(type);
  }

  private boolean reaches(Klass owner, int access) {
    if (Modifier.isPrivate(access)) {
      return has(Lookup.PRIVATE) && nestOf(from).equals(nestOf(owner));
    }
    return Modifier.isPublic(access)
        || sharesPackageWith(owner)
        || (Modifier.isProtected(access) && has(Lookup.PROTECTED) && from.isA(owner));
  }

  private boolean sharesPackageWith(Klass type) {
    return has(Lookup.PACKAGE) && packageOf(from).equals(packageOf(type));
  }

  private boolean has(int mode) {
    return (modes & mode) != 0;
  }

  static String packageOf(Klass type) {
    return type.name().substring(0, Math.max(0, type.name().lastIndexOf('/')));
  }

  private static String nestOf(Klass type) {
    ClassNode node = type.node();
    return node == null || node.nestHostClass == null ? type.name() : node.nestHostClass;
  }
}
