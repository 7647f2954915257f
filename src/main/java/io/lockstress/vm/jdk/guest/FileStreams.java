package io.lockstress.vm.jdk.guest;

import static io.lockstress.vm.jdk.files.Syscall.APPEND;
import static io.lockstress.vm.jdk.files.Syscall.CREATE;
import static io.lockstress.vm.jdk.files.Syscall.EXCLUSIVE;
import static io.lockstress.vm.jdk.files.Syscall.NO_DIRECTORY;
import static io.lockstress.vm.jdk.files.Syscall.READ;
import static io.lockstress.vm.jdk.files.Syscall.TRUNCATE;
import static io.lockstress.vm.jdk.files.Syscall.WRITE;

import io.lockstress.vm.Reduction;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The natives of {@code java.io} for files. */
@SuppressWarnings("NullAway.Init") // The members are the JDK's.
final class FileStreams {
  private static final int FOR_ALL = 0b110_110_110;
  private static final long MILLI = 1_000_000;

  private FileStreams() {}

  @JdkModel("java.io.FileDescriptor")
  static final class Descriptor {
    int fd;
    boolean append;

    static long getHandle(int file) {
      return -1;
    }

    static boolean getAppend(int file) {
      return false;
    }

    native void close() throws IOException;

    void close0() throws IOException {
      int file = fd;
      if (file != -1) {
        fd = -1;
        Kernel.checked(Kernel.close(file));
      }
    }

    void sync() throws IOException {
      if (fd == -1) {
        throw new java.io.SyncFailedException("sync failed");
      }
    }
  }

  /** No collector runs, so nothing need know of the files that are left open. */
  @JdkModel("java.io.FileCleanable")
  static final class CleanableModel {
    static void register(FileDescriptor file) {}

    static void unregister(FileDescriptor file) {}
  }

  private static void open(Descriptor file, String path, int flags) throws IOException {
    long now = flags == READ ? 0 : Kernel.now();
    Object reply = Kernel.open(now, Memory.constant(path), flags | NO_DIRECTORY, FOR_ALL);
    if (Kernel.errorOf(reply) != 0) {
      throw new FileNotFoundException(path + " (" + Kernel.wordsFor(Kernel.errorOf(reply)) + ")");
    }
    file.fd = (int) Kernel.number(reply);
    file.append = (flags & APPEND) != 0;
  }

  private static int numberOf(Descriptor file) throws IOException {
    int number = file.fd;
    if (number == -1) {
      throw new IOException("Stream Closed");
    }
    return number;
  }

  private static boolean isEmpty(byte[] bytes, int offset, int length) {
    if ((offset | length) < 0 || length > bytes.length - offset) {
      throw new IndexOutOfBoundsException();
    }
    return length == 0;
  }

  private static int readOne(Descriptor file) throws IOException {
    byte[] one = new byte[1];
    return readSome(file, one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  private static int readSome(Descriptor file, byte[] bytes, int offset, int length)
      throws IOException {
    return isEmpty(bytes, offset, length)
        ? 0
        : Kernel.deliver(Kernel.read(numberOf(file), length), bytes, Bytes.ARRAY + offset);
  }

  private static void writeSome(Descriptor file, byte[] bytes, int offset, int length)
      throws IOException {
    if (!isEmpty(bytes, offset, length)) {
      Object copy = Bytes.load(bytes, Bytes.ARRAY + offset, length);
      Kernel.send(numberOf(file), Kernel.OWN_POSITION, copy);
    }
  }

  @JdkModel("java.io.FileInputStream")
  static final class InputModel {
    Descriptor fd;

    void open0(String path) throws IOException {
      open(fd, path, READ);
    }

    int read0() throws IOException {
      return readOne(fd);
    }

    int readBytes(byte[] bytes, int offset, int length) throws IOException {
      return readSome(fd, bytes, offset, length);
    }

    long length0() throws IOException {
      return Kernel.sizeOf(numberOf(fd));
    }

    long position0() throws IOException {
      return Kernel.number(Kernel.position(numberOf(fd)));
    }

    long skip0(long count) throws IOException {
      Kernel.checked(Kernel.seek(numberOf(fd), count, true));
      return count;
    }

    int available0() throws IOException {
      return (int) Math.max(0, length0() - position0());
    }

    boolean isRegularFile0(FileDescriptor file) {
      return true;
    }
  }

  @JdkModel("java.io.FileOutputStream")
  static final class OutputModel {
    Descriptor fd;

    void open0(String path, boolean append) throws IOException {
      open(fd, path, WRITE | CREATE | (append ? APPEND : TRUNCATE));
    }

    void write(int one, boolean append) throws IOException {
      writeSome(fd, new byte[] {(byte) one}, 0, 1);
    }

    void writeBytes(byte[] bytes, int offset, int length, boolean append) throws IOException {
      writeSome(fd, bytes, offset, length);
    }
  }

  @JdkModel("java.io.RandomAccessFile")
  static final class RandomAccessModel {
    private static final int READ_ONLY = 1;

    Descriptor fd;

    void open0(String path, int mode) throws IOException {
      open(fd, path, (mode & READ_ONLY) != 0 ? READ : READ | WRITE | CREATE);
    }

    int read0() throws IOException {
      return readOne(fd);
    }

    int readBytes(byte[] bytes, int offset, int length) throws IOException {
      return readSome(fd, bytes, offset, length);
    }

    void write0(int one) throws IOException {
      writeSome(fd, new byte[] {(byte) one}, 0, 1);
    }

    void writeBytes(byte[] bytes, int offset, int length) throws IOException {
      writeSome(fd, bytes, offset, length);
    }

    long getFilePointer() throws IOException {
      return Kernel.number(Kernel.position(numberOf(fd)));
    }

    void seek0(long position) throws IOException {
      Kernel.checked(Kernel.seek(numberOf(fd), position, false));
    }

    long length() throws IOException {
      return Kernel.sizeOf(numberOf(fd));
    }

    void setLength(long length) throws IOException {
      Kernel.checked(Kernel.truncate(Kernel.now(), numberOf(fd), length));
      if (getFilePointer() > length) {
        seek0(length);
      }
    }
  }

  @JdkModel("java.io.File")
  static final class FileModel {
    String path;
  }

  /** As the JVM does, it reads the field, and calls no method that a subclass could override. */
  private static String pathOf(File file) {
    String path = Memory.constant(((FileModel) (Object) file).path);
    return path.isEmpty() && Host.release() >= 25 ? "." : path;
  }

  private static boolean succeeds(Object reply) {
    return Kernel.errorOf(reply) == 0;
  }

  private static long statusOf(File file, int value) {
    Object reply = Kernel.stat(pathOf(file), true);
    return succeeds(reply) ? Kernel.numberAt(reply, value) : 0;
  }

  @JdkModel("java.io.UnixFileSystem")
  static final class FileSystemModel {
    private static final int EXISTS = 1;
    private static final int REGULAR = 2;
    private static final int DIRECTORY = 4;
    private static final int EEXIST = 17;

    String canonicalize0(String path) throws IOException {
      return Kernel.textAt(Kernel.checked(Kernel.canonical(Memory.constant(path))), 0);
    }

    int getBooleanAttributes0(File file) {
      long type = statusOf(file, Kernel.MODE) >> 12;
      return type == 0 ? 0 : EXISTS | (type == 8 ? REGULAR : type == 4 ? DIRECTORY : 0);
    }

    boolean checkAccess(File file, int access) {
      return succeeds(Kernel.access(pathOf(file), access));
    }

    long getLastModifiedTime(File file) {
      Scheduler.withdraw(Reduction.UNREAD_CLOCK);
      return statusOf(file, Kernel.MODIFIED) / MILLI;
    }

    long getLength(File file) {
      return statusOf(file, Kernel.SIZE);
    }

    boolean setPermission(File file, int access, boolean enable, boolean ownerOnly) {
      int bits = access * (ownerOnly ? 0b001_000_000 : 0b001_001_001);
      return succeeds(Kernel.setMode(pathOf(file), true, bits, enable ? bits : 0));
    }

    boolean setReadOnly(File file) {
      return setPermission(file, WRITE, false, false);
    }

    boolean setLastModifiedTime(File file, long millis) {
      return succeeds(Kernel.setTimes(pathOf(file), true, -1, millis * MILLI));
    }

    boolean createFileExclusively(String path) throws IOException {
      Object reply =
          Kernel.open(Kernel.now(), Memory.constant(path), WRITE | CREATE | EXCLUSIVE, FOR_ALL);
      return Kernel.errorOf(reply) != EEXIST && succeeds(Kernel.close((int) Kernel.number(reply)));
    }

    boolean delete0(File file) {
      return succeeds(Kernel.remove(Kernel.now(), pathOf(file)));
    }

    String @Nullable [] list(File file) {
      Object reply = Kernel.list(pathOf(file));
      if (!succeeds(reply)) {
        return null;
      }
      String[] names = new String[Kernel.countOf(reply)];
      for (int index = 0; index < names.length; index++) {
        names[index] = Kernel.textAt(reply, index);
      }
      return names;
    }

    boolean createDirectory(File file) {
      return succeeds(Kernel.makeDirectory(Kernel.now(), pathOf(file), 0b111_111_111));
    }

    boolean rename0(File from, File to) {
      return succeeds(Kernel.rename(Kernel.now(), pathOf(from), pathOf(to)));
    }

    long getSpace(File file, int kind) {
      return statusOf(file, Kernel.MODE) == 0 ? 0 : Kernel.CAPACITY / (kind == 0 ? 1 : 2);
    }

    long getNameMax0(String directory) {
      return 255;
    }
  }
}
