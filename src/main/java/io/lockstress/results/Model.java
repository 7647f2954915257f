package io.lockstress.results;

import java.util.Optional;

/** The explorer's memory models. Each allows all that the one before it allows. */
public enum Model {
  SC,
  TSO,
  ARM,
  JAVA;

  /** The model of a CPU architecture, if there is one. */
  public static Optional<Model> ofArchitecture(String architecture) {
    return switch (architecture) {
      case "x86-64" -> Optional.of(TSO);
      case "aarch64" -> Optional.of(ARM);
      default -> Optional.empty();
    };
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
