package io.lockstress.vm.jdk;

import io.lockstress.vm.Trap;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;

/** The raw attributes and constants of a class file, from which the JDK reads annotations. */
final class ClassFile {
  static final String ANNOTATIONS = "RuntimeVisibleAnnotations";
  static final String TYPE_ANNOTATIONS = "RuntimeVisibleTypeAnnotations";

  private final ClassReader reader;
  private final char[] buffer;

  /** Where each attribute's length is, by its member and its name. */
  private final Map<String, Integer> attributes = new HashMap<>();

  ClassFile(byte[] bytes) {
    reader = new ClassReader(bytes);
    buffer = new char[reader.getMaxStringLength()];
    int interfaces = reader.header + 6;
    int fields = interfaces + 2 + 2 * reader.readUnsignedShort(interfaces);
    int unused = readAttributes("", readMembers("", readMembers("", fields, 2), 2));
    Integer record = attributes.get(" Record");
    if (record != null) {
      unused = readMembers("component ", record + 4, 0);
    }
  }

  /** Each begins with flags of that size. This and the next return where they end. */
  private int readMembers(String prefix, int start, int flags) {
    int at = start + 2;
    for (int left = reader.readUnsignedShort(start); left > 0; left--) {
      String member = reader.readUTF8(at + flags, buffer) + reader.readUTF8(at + flags + 2, buffer);
      at = readAttributes(prefix + member, at + flags + 4);
    }
    return at;
  }

  private int readAttributes(String member, int start) {
    int at = start + 2;
    for (int left = reader.readUnsignedShort(start); left > 0; left--) {
      attributes.put(member + " " + reader.readUTF8(at, buffer), at + 2);
      at += 6 + reader.readInt(at + 2);
    }
    return at;
  }

  /** A member is its name and its descriptor, and the class itself is the empty one. */
  Optional<byte[]> attribute(String member, String name) {
    return Optional.ofNullable(attributes.get(member + " " + name))
        .map(at -> reader.readBytes(at + 4, reader.readInt(at)));
  }

  Object numberAt(int index) {
    return reader.readConst(index, buffer);
  }

  String textAt(int index) {
    int at = reader.getItem(index);
    byte[] text = reader.readBytes(at, 2 + reader.readUnsignedShort(at));
    try {
      return new DataInputStream(new ByteArrayInputStream(text)).readUTF();
    } catch (IOException malformed) {
      throw new Trap.Raise(ClassFormatError.class, "Illegal UTF8 string");
    }
  }
}
