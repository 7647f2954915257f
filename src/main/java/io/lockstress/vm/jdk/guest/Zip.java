package io.lockstress.vm.jdk.guest;

import static io.lockstress.vm.jdk.guest.Bytes.ARRAY;

import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** The natives of {@code java.util.zip}. A call on a stream's state gives its next state. */
final class Zip {
  /** An inflater needs no more than this, and twice what it writes, to fill its output. */
  private static final int HEADERS = 4096;

  private Zip() {}

  private static native int crc(int before, Object bytes);

  private static native int adler(int before, Object bytes);

  private static native Object inflater(boolean raw);

  private static native Object deflater(int level, boolean raw);

  private static native Object reset(Object state);

  private static native Object setDictionary(Object state, Object bytes);

  private static native Object convert(
      Object state, Object bytes, int room, int flush, int settings);

  private static native long countsOf(Object state);

  private static native int checksumOf(Object state);

  private static native Object outputOf(Object state);

  private static native @Nullable String errorOf(Object state);

  private static Object one(int value) {
    return Bytes.load(new byte[] {(byte) value}, ARRAY, 1);
  }

  @JdkModel("java.util.zip.CRC32")
  static final class CrcModel {
    static int update(int before, int value) {
      return crc(before, one(value));
    }

    static int updateBytes0(int before, byte[] bytes, int offset, int length) {
      return crc(before, Bytes.load(bytes, ARRAY + offset, length));
    }

    static int updateByteBuffer0(int before, long address, int offset, int length) {
      return crc(before, Bytes.load(null, address + offset, length));
    }
  }

  @JdkModel("java.util.zip.Adler32")
  static final class AdlerModel {
    static int update(int before, int value) {
      return adler(before, one(value));
    }

    static int updateBytes(int before, byte[] bytes, int offset, int length) {
      return adler(before, Bytes.load(bytes, ARRAY + offset, length));
    }

    static int updateByteBuffer(int before, long address, int offset, int length) {
      return adler(before, Bytes.load(null, address + offset, length));
    }
  }

  private static final class Stream {
    Object state;

    Stream(Object state) {
      this.state = state;
    }

    static Stream at(long handle) {
      return (Stream) RawMemory.objectAt(handle);
    }

    void restart() {
      state = reset(state);
    }

    void use(Object dictionary) {
      state = setDictionary(state, dictionary);
      if (errorOf(state) != null) {
        throw new IllegalArgumentException();
      }
    }

    long run(Object input, byte @Nullable [] out, long at, int room, int flush, int settings)
        throws DataFormatException {
      Object next = convert(state, input, room, flush, settings);
      state = next;
      if (errorOf(next) != null) {
        throw new DataFormatException(errorOf(next));
      }
      Bytes.store(out, at, outputOf(next));
      return countsOf(next);
    }

    long inflate(
        byte @Nullable [] in, long from, int length, byte @Nullable [] out, long at, int room)
        throws DataFormatException {
      int needed = (int) Math.min(length, 2L * room + HEADERS);
      return run(Bytes.load(in, from, needed), out, at, room, 0, 0);
    }
  }

  @JdkModel("java.util.zip.Inflater")
  static final class InflaterModel {
    static long init(boolean raw) {
      return RawMemory.handleOf(new Stream(inflater(raw)));
    }

    static void reset(long handle) {
      Stream.at(handle).restart();
    }

    static void end(long handle) {}

    static int getAdler(long handle) {
      return checksumOf(Stream.at(handle).state);
    }

    static void setDictionary(long handle, byte[] bytes, int offset, int length) {
      Stream.at(handle).use(Bytes.load(bytes, ARRAY + offset, length));
    }

    static void setDictionaryBuffer(long handle, long address, int length) {
      Stream.at(handle).use(Bytes.load(null, address, length));
    }

    long inflateBytesBytes(
        long handle, byte[] in, int from, int length, byte[] out, int at, int room)
        throws DataFormatException {
      return Stream.at(handle).inflate(in, ARRAY + from, length, out, ARRAY + at, room);
    }

    long inflateBytesBuffer(long handle, byte[] in, int from, int length, long at, int room)
        throws DataFormatException {
      return Stream.at(handle).inflate(in, ARRAY + from, length, null, at, room);
    }

    long inflateBufferBytes(long handle, long from, int length, byte[] out, int at, int room)
        throws DataFormatException {
      return Stream.at(handle).inflate(null, from, length, out, ARRAY + at, room);
    }

    long inflateBufferBuffer(long handle, long from, int length, long at, int room)
        throws DataFormatException {
      return Stream.at(handle).inflate(null, from, length, null, at, room);
    }
  }

  @JdkModel("java.util.zip.Deflater")
  static final class DeflaterModel {
    static long init(int level, int strategy, boolean raw) {
      return RawMemory.handleOf(new Stream(deflater(level, raw)));
    }

    static void reset(long handle) {
      Stream.at(handle).restart();
    }

    static void end(long handle) {}

    static int getAdler(long handle) {
      return checksumOf(Stream.at(handle).state);
    }

    static void setDictionary(long handle, byte[] bytes, int offset, int length) {
      Stream.at(handle).use(Bytes.load(bytes, ARRAY + offset, length));
    }

    static void setDictionaryBuffer(long handle, long address, int length) {
      Stream.at(handle).use(Bytes.load(null, address, length));
    }

    long deflateBytesBytes(
        long handle,
        byte[] in,
        int from,
        int length,
        byte[] out,
        int at,
        int room,
        int flush,
        int set)
        throws DataFormatException {
      return Stream.at(handle)
          .run(Bytes.load(in, ARRAY + from, length), out, ARRAY + at, room, flush, set);
    }

    long deflateBytesBuffer(
        long handle, byte[] in, int from, int length, long at, int room, int flush, int set)
        throws DataFormatException {
      return Stream.at(handle)
          .run(Bytes.load(in, ARRAY + from, length), null, at, room, flush, set);
    }

    long deflateBufferBytes(
        long handle, long from, int length, byte[] out, int at, int room, int flush, int set)
        throws DataFormatException {
      return Stream.at(handle)
          .run(Bytes.load(null, from, length), out, ARRAY + at, room, flush, set);
    }

    long deflateBufferBuffer(
        long handle, long from, int length, long at, int room, int flush, int set)
        throws DataFormatException {
      return Stream.at(handle).run(Bytes.load(null, from, length), null, at, room, flush, set);
    }
  }
}
