package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.PrivateMemory;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Vm;
import org.jspecify.annotations.Nullable;

/**
 * The guest's string builders, where they are private and have a byte for each character. For any
 * other, each method returns null and leaves it as it was.
 */
final class Builders {
  private static final Integer LATIN1 = 0;

  private final Klass byteArray;
  private final FieldInfo bufferField;
  private final FieldInfo coderField;
  private final FieldInfo countField;

  Builders(Vm vm, Klass builder) {
    byteArray = vm.klass(byte[].class);
    bufferField = builder.field("value").orElseThrow();
    coderField = builder.field("coder").orElseThrow();
    countField = builder.field("count").orElseThrow();
  }

  @Nullable String contentOf(PrivateMemory memory, Object value) {
    Ref builder = memory.readable(value);
    Ref buffer = builder == null ? null : memory.readable(bufferOf(memory, builder));
    if (builder == null || buffer == null) {
      return null;
    }
    byte[] bytes = new byte[(int) memory.get(builder, countField)];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) (int) memory.get(buffer, index);
    }
    return new String(bytes, ISO_8859_1);
  }

  /** Returns the builder. */
  @Nullable Ref append(PrivateMemory memory, Object value, @Nullable String text) {
    Ref builder = text == null || Ref.isWide(text) ? null : memory.writable(value);
    if (builder == null || text == null) {
      return null;
    }
    int count = (int) memory.get(builder, countField);
    Ref buffer = bufferFor(memory, builder, count + text.length());
    if (buffer == null) {
      return null;
    }
    for (int index = 0; index < text.length(); index++) {
      memory.set(buffer, count + index, (int) (byte) text.charAt(index));
    }
    memory.set(builder, countField, count + text.length());
    return builder;
  }

  /** A buffer that is too short grows as the JDK's does. */
  private @Nullable Ref bufferFor(PrivateMemory memory, Ref builder, int length) {
    Ref old = memory.writable(bufferOf(memory, builder));
    if (old == null || length <= old.length()) {
      return old;
    }
    Ref longer = memory.allocate(byteArray, Math.max(length, 2 * old.length() + 2));
    if (longer != null) {
      memory.copy(old, 0, longer, 0, old.length());
      memory.set(builder, bufferField, longer);
    }
    return longer;
  }

  private @Nullable Object bufferOf(PrivateMemory memory, Ref builder) {
    return LATIN1.equals(memory.get(builder, coderField)) ? memory.get(builder, bufferField) : null;
  }
}
