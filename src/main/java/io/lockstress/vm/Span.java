package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/**
 * Bytes of a primitive array that are accessed as a value of another type, as buffers do. Such an
 * access takes effect on all of its elements at once. The machine is little-endian.
 *
 * @param offset in bytes from the first element
 */
public record Span(long offset, Type type, boolean bigEndian) {
  public static int sizeOf(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN, Type.BYTE -> 1;
      case Type.CHAR, Type.SHORT -> 2;
      case Type.LONG, Type.DOUBLE -> 8;
      default -> 4;
    };
  }

  public boolean fitsIn(Ref array) {
    return offset >= 0 && offset + sizeOf(type) <= (long) array.length() * sizeOf(elementOf(array));
  }

  List<Location> cellsIn(Ref array) {
    int size = sizeOf(elementOf(array));
    return IntStream.rangeClosed((int) (offset / size), (int) ((offset + sizeOf(type) - 1) / size))
        .mapToObj(index -> new Location(array, index))
        .toList();
  }

  Object read(Ref array, Function<Location, Object> cells) {
    int size = sizeOf(elementOf(array));
    long bits = 0;
    for (int part = 0; part < sizeOf(type); part++) {
      long at = offset + part;
      long cell = bitsOf(cells.apply(new Location(array, (int) (at / size))));
      bits |= (cell >>> (at % size * Byte.SIZE) & 0xFF) << shiftOf(part);
    }
    return valueOf(bits, type);
  }

  void write(
      Ref array, Object value, Function<Location, Object> cells, BiConsumer<Location, Object> to) {
    int size = sizeOf(elementOf(array));
    for (Location cell : cellsIn(array)) {
      long bits = bitsOf(cells.apply(cell));
      for (int index = 0; index < size; index++) {
        long part = (long) (Integer) cell.key() * size + index - offset;
        if (part >= 0 && part < sizeOf(type)) {
          long written = bitsOf(value) >>> shiftOf((int) part) & 0xFF;
          bits = (bits & ~(0xFFL << (index * Byte.SIZE))) | written << (index * Byte.SIZE);
        }
      }
      to.accept(cell, valueOf(bits, elementOf(array)));
    }
  }

  public int shiftOf(int part) {
    return (bigEndian ? sizeOf(type) - 1 - part : part) * Byte.SIZE;
  }

  private static Type elementOf(Ref array) {
    return requireNonNull(array.type().element()).type();
  }

  public static long bitsOf(Object value) {
    if (value instanceof Float number) {
      return Float.floatToRawIntBits(number);
    }
    return value instanceof Double number
        ? Double.doubleToRawLongBits(number)
        : ((Number) value).longValue();
  }

  public static Object valueOf(long bits, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN, Type.BYTE -> (Object) (int) (byte) bits;
      case Type.CHAR -> (Object) (int) (char) bits;
      case Type.SHORT -> (Object) (int) (short) bits;
      case Type.LONG -> (Object) bits;
      case Type.FLOAT -> (Object) Float.intBitsToFloat((int) bits);
      case Type.DOUBLE -> (Object) Double.longBitsToDouble(bits);
      default -> (Object) (int) bits;
    };
  }
}
