package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import io.lockstress.vm.Trap;
import java.util.List;

/** The releases of the JDK that the models are tested on. */
public final class Releases {
  public static final List<Integer> TESTED = List.of(17, 21, 25);

  static final int HOST = Runtime.version().feature();

  private Releases() {}

  /** Ends the check at a native method of the JDK's. */
  static Trap.Unsupported noModel(Call call) {
    return new Trap.Unsupported(call.unsupported().getMessage() + caveatOn(HOST));
  }

  /** What to add to the cause of a gap, if the release may be to blame for it. */
  static String caveatOn(int release) {
    return TESTED.contains(release)
        ? ""
        : " (Lockstress was not tested on JDK %d, so try it on JDK %d)"
            .formatted(release, TESTED.get(TESTED.size() - 1));
  }
}
