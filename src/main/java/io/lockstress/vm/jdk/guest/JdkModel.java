package io.lockstress.vm.jdk.guest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Stands for a class of the JDK, wherever the guest's code names it.
 *
 * <ul>
 *   <li>A method with a body replaces the JDK's of the same signature, or is added if there is
 *       none. So one model serves several releases.
 *   <li>A field is the JDK's of that name, even an inherited one, or is added. The name of one that
 *       no release has begins with {@code jvm}.
 *   <li>A native method or a constructor only gives access to the JDK's.
 * </ul>
 */
@Target(ElementType.TYPE)
@interface JdkModel {
  String value();

  /** The method's real name, where Java does not allow it here. */
  @Target(ElementType.METHOD)
  @interface Named {
    String value();
  }

  /** This native method runs the JDK's own code of that name, which a model has replaced. */
  @Target(ElementType.METHOD)
  @interface Original {
    String value();
  }
}
