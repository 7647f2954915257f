import java.util.concurrent.atomic.AtomicInteger;

/** A reference count that can bring a freed buffer back to life. */
public class SharedBuffer {
  private final AtomicInteger users = new AtomicInteger(1);

  /** Returns false if the buffer has been freed. */
  public boolean retain() {
    if (users.getAndIncrement() > 0) {
      return true;
    }
    users.getAndDecrement();
    return false;
  }

  /** Returns true if this call freed the buffer. */
  public boolean release() {
    return users.getAndUpdate(count -> Math.max(0, count - 1)) == 1;
  }
}
