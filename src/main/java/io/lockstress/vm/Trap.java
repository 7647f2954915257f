package io.lockstress.vm;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Abandons the current instruction. These are frequent, so they have no stack trace. */
public abstract sealed class Trap extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Trap(@Nullable String message) {
    super(message, null, false, false);
  }

  /** The instruction needs a value that is still pending. */
  static final class NeedsValue extends Trap {
    private static final long serialVersionUID = 1;

    NeedsValue() {
      super("stall");
    }
  }

  /** The instruction must be run again for each of several guesses. */
  static final class Fork extends Trap {
    private static final long serialVersionUID = 1;
    final int options;

    Fork(int options) {
      super("fork");
      this.options = options;
    }
  }

  /** The JVM itself throws a new exception. */
  public static final class Raise extends Trap {
    private static final long serialVersionUID = 1;
    final String type;

    public Raise(Class<? extends Throwable> type, @Nullable String message) {
      super(message);
      this.type = Type.getInternalName(type);
    }
  }

  /** The JVM throws an exception that exists already. */
  public static final class Throw extends Trap {
    private static final long serialVersionUID = 1;
    final transient Ref thrown;

    public Throw(Ref thrown) {
      super("throw");
      this.thrown = thrown;
    }
  }

  /** The thread can never go on. */
  public static final class Stuck extends Trap {
    private static final long serialVersionUID = 1;

    public Stuck(String how) {
      super(how);
    }

    Ending ending() {
      return Ending.of(Ending.Kind.STUCK, String.valueOf(getMessage()));
    }
  }

  /** The explorer cannot interpret this. */
  public static final class Unsupported extends Trap {
    private static final long serialVersionUID = 1;

    public Unsupported(String cause) {
      super(cause);
    }

    public Unsupported(Ending ending) {
      this(ending.detail());
    }

    Ending ending() {
      return Ending.of(Ending.Kind.UNSUPPORTED, String.valueOf(getMessage()));
    }
  }
}
