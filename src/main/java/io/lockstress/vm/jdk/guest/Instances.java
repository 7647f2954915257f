package io.lockstress.vm.jdk.guest;

/** The objects of a test, which set-up makes and its threads are given. */
final class Instances {
  /** A test has at most a state, an instance of its own class, and a result. */
  private static final Object[] ALL = new Object[3];

  private Instances() {}

  static void put(Object instance, int index) {
    ALL[index] = instance;
  }

  static Object get(int index) {
    return ALL[index];
  }
}
