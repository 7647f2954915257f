package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Loaders.ClassModel;
import io.lockstress.vm.jdk.guest.Loaders.LoaderModel;
import io.lockstress.vm.jdk.guest.Reflection.FieldModel;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** The parts of {@code Unsafe} that are more than one access. */
final class RawMemory {
  private RawMemory() {}

  static native long offsetOf(@Nullable Object field);

  private static native long addressOf(Object block);

  /** Only an address may lead to a block, so a note keeps it from being taken for garbage. */
  private static long keep(Object block) {
    Memory.setNote(block, 1);
    return addressOf(block);
  }

  /** For state that a JVM keeps outside the heap, and that the JDK knows by its address. */
  static long handleOf(Object state) {
    return keep(new Object[] {state});
  }

  static Object objectAt(long handle) {
    return UnsafeModel.getUnsafe().getReference(null, handle);
  }

  @JdkModel("jdk.internal.misc.UnsafeConstants")
  static final class ConstantsModel {
    static int ADDRESS_SIZE0 = 8;
    static int PAGE_SIZE = 4096;
    static boolean UNALIGNED_ACCESS = true;
  }

  /** Newer releases print a warning here. */
  @JdkModel("sun.misc.Unsafe")
  static final class PublicUnsafeModel {
    static void beforeMemoryAccess() {}
  }

  @JdkModel("jdk.internal.misc.Unsafe")
  static final class UnsafeModel {
    static native UnsafeModel getUnsafe();

    native Object getReference(@Nullable Object base, long offset);

    native byte getByte(@Nullable Object base, long offset);

    native void putByte(@Nullable Object base, long offset, byte value);

    native int getInt(@Nullable Object base, long offset);

    native void putInt(@Nullable Object base, long offset, int value);

    native long getLong(@Nullable Object base, long offset);

    native void putLong(@Nullable Object base, long offset, long value);

    void park(boolean isAbsolute, long time) {
      Threads.park(
          isAbsolute
              ? Clock.nanosIn(Math.max(0, time - Clock.millisSinceEpoch()))
              : time == 0 ? Clock.FOREVER : time);
    }

    void unpark(@Nullable Object thread) {
      if (thread != null) {
        Threads.unpark(thread);
      }
    }

    Object allocateInstance(Class<?> type) throws InstantiationException {
      if (Modifier.isAbstract(type.getModifiers())) {
        throw new InstantiationException(type.getName());
      }
      return Memory.allocate(type);
    }

    ClassModel defineClass0(
        @Nullable String name,
        byte[] bytes,
        int offset,
        int length,
        @Nullable ClassLoader loader,
        @Nullable ProtectionDomain domain) {
      return LoaderModel.defineClass1(loader, name, bytes, offset, length, domain, "");
    }

    void throwException(Throwable thrown) throws Throwable {
      throw thrown;
    }

    long objectFieldOffset0(Field field) {
      return offsetOf(((FieldModel) (Object) field).mirror());
    }

    long objectFieldOffset1(Class<?> owner, String name) {
      Object field = Mirrors.field(owner, Memory.constant(name));
      if (field == null) {
        throw new InternalError(name);
      }
      return offsetOf(field);
    }

    long staticFieldOffset0(Field field) {
      return objectFieldOffset0(field);
    }

    Object staticFieldBase0(Field field) {
      return field.getDeclaringClass();
    }

    void ensureClassInitialized0(Class<?> type) {
      Mirrors.initialise(type);
    }

    long allocateMemory0(long bytes) {
      return bytes > Integer.MAX_VALUE ? 0 : keep(new byte[(int) bytes]);
    }

    native void setMemory(@Nullable Object base, long offset, long bytes, byte value);

    /** A direct buffer clears its new block, which has only zeros already, and can be large. */
    void setMemory(long address, long bytes, byte value) {
      String caller = Mirrors.nameOf(Mirrors.caller());
      if (!caller.equals("java.nio.DirectByteBuffer") && !caller.equals("java.nio.Bits")) {
        setMemory(null, address, bytes, value);
      }
    }

    void setMemory0(@Nullable Object base, long offset, long bytes, byte value) {
      long pattern = (value & 0xFF) * 0x0101_0101_0101_0101L;
      int unit = unitOf(offset | bytes);
      for (long done = 0; done < bytes; done += unit) {
        storeUnit(base, offset + done, unit, pattern);
      }
    }

    void copyMemory0(
        @Nullable Object from, long fromOffset, @Nullable Object to, long toOffset, long bytes) {
      if ((from == null && to instanceof byte[]) || (from instanceof byte[] && to == null)) {
        Bytes.store((byte[]) to, toOffset, Bytes.load((byte[]) from, fromOffset, (int) bytes));
        return;
      }
      int unit = unitOf(fromOffset | toOffset | bytes);
      for (long done = 0; done < bytes; done += unit) {
        long at = from == to && fromOffset < toOffset ? bytes - unit - done : done;
        storeUnit(to, toOffset + at, unit, loadUnit(from, fromOffset + at, unit));
      }
    }

    /** Buffers in the other byte order use it. It goes byte by byte, through a copy. */
    void copySwapMemory0(
        @Nullable Object from,
        long fromOffset,
        @Nullable Object to,
        long toOffset,
        long bytes,
        long unit) {
      byte[] copy = new byte[(int) bytes];
      for (int at = 0; at < bytes; at++) {
        copy[at] = getByte(from, fromOffset + at);
      }
      for (int at = 0; at < bytes; at++) {
        putByte(to, toOffset + at, copy[at ^ ((int) unit - 1)]);
      }
    }

    /** HotSpot fills and copies in the widest unit that divides the addresses and the length. */
    private static int unitOf(long bits) {
      return bits % Long.BYTES == 0 ? Long.BYTES : bits % Integer.BYTES == 0 ? Integer.BYTES : 1;
    }

    private long loadUnit(@Nullable Object base, long offset, int unit) {
      return unit == Long.BYTES
          ? getLong(base, offset)
          : unit == Integer.BYTES ? getInt(base, offset) : getByte(base, offset);
    }

    private void storeUnit(@Nullable Object base, long offset, int unit, long value) {
      if (unit == Long.BYTES) {
        putLong(base, offset, value);
      } else if (unit == Integer.BYTES) {
        putInt(base, offset, (int) value);
      } else {
        putByte(base, offset, (byte) value);
      }
    }
  }
}
