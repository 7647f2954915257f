package io.lockstress.report;

import io.lockstress.results.Check;
import io.lockstress.results.Platform;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Says in words where checks ran, and keeps hardware apart from models. */
final class Places {
  private Places() {}

  /** Such as "on x86-64 hardware and in the arm and java models". */
  static String of(Collection<Check> checks) {
    List<Platform> platforms = Results.platformsOf(checks);
    List<String> machines =
        platforms.stream()
            .filter(platform -> !platform.isModel())
            .map(Places::shortName)
            .distinct()
            .toList();
    List<String> models = platforms.stream().filter(Platform::isModel).map(Platform::name).toList();
    List<String> parts = new ArrayList<>();
    if (!machines.isEmpty()) {
      parts.add("on " + Phrases.all(machines));
    }
    if (!models.isEmpty()) {
      parts.add("in the " + Phrases.all(models) + (models.size() == 1 ? " model" : " models"));
    }
    return String.join(" and ", parts);
  }

  static String shortName(Platform platform) {
    return switch (platform.engine()) {
      case HARDWARE -> platform.name() + " hardware";
      case EMULATOR -> "emulated " + platform.name();
      case MODEL -> platform.label();
    };
  }
}
