package io.lockstress.vm;

import io.lockstress.results.Cause;
import io.lockstress.results.Position;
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

    private final Position.State how;

    public Stuck(Position.State how) {
      super(how.toString());
      this.how = how;
    }

    Ending ending() {
      return Ending.stuck(how);
    }
  }

  /** The explorer cannot interpret this. */
  public static final class Unsupported extends Trap {
    private static final long serialVersionUID = 1;

    private final transient Ending ending;

    public Unsupported(String what) {
      this(Ending.unsupported(new Cause.Unsupported(what, "", "")));
    }

    /** Code had to return, and ended so instead. */
    public Unsupported(Ending ending) {
      super(ending.detail());
      this.ending = Ending.unsupported(ending.asObstacle());
    }

    public Ending ending() {
      return ending;
    }
  }
}
