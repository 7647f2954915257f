package io.lockstress.results;

import org.jspecify.annotations.Nullable;

/**
 * Where a check ran: a CPU with a JVM and a JIT, or a model.
 *
 * @param name the architecture, or the model's name
 */
public record Platform(Engine engine, String name, @Nullable String jvm, @Nullable String jit) {
  /** Only {@link #HARDWARE} is evidence about a CPU. */
  public enum Engine {
    HARDWARE,
    EMULATOR,
    MODEL;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  public static Platform of(Model model) {
    return new Platform(Engine.MODEL, model.toString(), null, null);
  }

  public boolean isModel() {
    return engine == Engine.MODEL;
  }

  public String label() {
    return switch (engine) {
      case MODEL -> name + " model";
      case HARDWARE -> name + ", " + jvm + ", " + jit;
      case EMULATOR -> "emulated " + name + ", " + jvm + ", " + jit;
    };
  }
}
