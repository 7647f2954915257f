package io.lockstress.vm.jdk.guest;

import org.jspecify.annotations.Nullable;

/** What the explorer does to objects for the models. */
final class Memory {
  private static final int LONGEST_PART = 256;

  private Memory() {}

  /** Runs no constructor. */
  static native <T> T allocate(Class<T> type);

  static native Object allocateArray(Class<?> element, int length);

  static native Class<?> classOf(Object object);

  static native int lengthOf(Object array);

  /** Whether such a copy is seen at once to need no checks. */
  static native boolean fitsCopy(Object from, int fromIndex, Object to, int toIndex, int length);

  /** Copies until an access must wait its turn, and returns how many elements that were. */
  static native int copyElements(
      Object from, int fromIndex, Object to, int toIndex, int direction, int most);

  static native void copyField(Object from, Object to, int field);

  static native int fieldCount(Object object);

  /** Orders the stores to an object as the end of its constructor would. */
  static native void freeze(Object object);

  /** Goes on only once every guess that the thread has run ahead on has proved right. */
  static native void awaitGuesses();

  /** Goes on only once the access or the choice that gives this value has taken effect. */
  static native void awaitValue(int value);

  /** A number that this thread alone keeps about an object. */
  static native int note(Object object);

  static native void setNote(Object object, int value);

  /** The string in the JVM's pool that has this text. Only such a one can be given to a native. */
  static String constant(String text) {
    if (isConstant(text)) {
      return text;
    }
    // Each call copies what it is given, and a text may be a whole class file.
    Object whole = null;
    Object part = null;
    for (int index = 0; index < text.length(); index++) {
      part = appended(part, text.charAt(index));
      if (index % LONGEST_PART == LONGEST_PART - 1) {
        whole = joined(whole, part);
        part = null;
      }
    }
    return constantOf(joined(whole, part));
  }

  private static native boolean isConstant(String text);

  private static native Object appended(@Nullable Object hostText, char letter);

  private static native Object joined(@Nullable Object hostText, @Nullable Object more);

  private static native String constantOf(@Nullable Object hostText);
}
