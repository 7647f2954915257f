package io.lockstress.results;

/** How a command ends. */
public enum ExitCode {
  STOOD(0, 0),
  VIOLATED(1, 3),
  BAD_INPUT(2, 2),
  UNDECIDED(3, 1);

  private final int code;
  private final int severity;

  ExitCode(int code, int severity) {
    this.code = code;
    this.severity = severity;
  }

  public int code() {
    return code;
  }

  public ExitCode or(ExitCode other) {
    return other.severity > severity ? other : this;
  }
}
