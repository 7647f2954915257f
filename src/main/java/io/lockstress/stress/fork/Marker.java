package io.lockstress.stress.fork;

/** Calls that stand around an access, so that its instructions can be found in compiled code. */
public final class Marker {
  private Marker() {}

  public static void before() {}

  public static void after() {}
}
