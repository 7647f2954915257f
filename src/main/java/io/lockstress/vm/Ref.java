package io.lockstress.vm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object or an array. An actor numbers those of each type for itself, so an object has the same
 * name in every interleaving, and equal states need no renaming.
 */
public final class Ref extends Storage {
  public static final int SET_UP = -1;

  /** Makes the {@link Constants}. */
  public static final int JVM = -2;

  /** Makes the objects of a program's {@link Prelude}. */
  public static final int PRELUDE = -4;

  private final Klass type;
  private final int serial;
  private final int length;
  private final int birth;
  private final @Nullable String text;

  /** The maker is a thread's index, or {@link #SET_UP}, or {@link #JVM}. */
  public Ref(Klass type, int maker, int serial, int length) {
    this(type, maker, serial, length, 0);
  }

  Ref(Klass type, int maker, int serial, int length, int birth) {
    this(type, maker, serial, length, birth, null);
  }

  Ref(Klass type, int maker, int serial, int length, int birth, @Nullable String text) {
    super(maker);
    this.text = text;
    this.type = type;
    this.serial = serial;
    this.length = length;
    this.birth = birth;
  }

  public Klass type() {
    return type;
  }

  public int maker() {
    return maker;
  }

  public int serial() {
    return serial;
  }

  public int length() {
    return length;
  }

  /**
   * Tells it from its maker's other objects in a sample. Unlike the serial, it does not depend on
   * what else the interpreter has run or forgotten.
   */
  public int birth() {
    return birth;
  }

  /**
   * The text of a string that the JVM or an {@link Intrinsic} has made, or of that string's bytes.
   * Its cells follow from that, so no thread has to write them.
   */
  public @Nullable String text() {
    return text;
  }

  /** Whether a string with this text has two bytes for each character. */
  public static boolean isWide(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) > 0xFF) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Ref ref
            && serial == ref.serial
            && type.equals(ref.type)
            && maker == ref.maker
            && length == ref.length
            && Objects.equals(text, ref.text));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * type.hashCode() + maker) + serial) + length;
  }
}
