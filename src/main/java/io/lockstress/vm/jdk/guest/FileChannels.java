package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.FileStreams.Descriptor;
import io.lockstress.vm.jdk.guest.RawMemory.UnsafeModel;
import java.io.IOException;

/** The natives of {@code FileChannel}. No other process runs, so every lock is granted. */
@SuppressWarnings("NullAway.Init") // The members are the JDK's.
final class FileChannels {
  private static final int PAGE = 4096;
  private static final int READ_WRITE = 1;

  /** The size of an {@code iovec}: an address and a length. */
  private static final int VECTOR = 16;

  private FileChannels() {}

  /** A mapping is a copy in a block, which ends with the descriptor that stands for it. */
  private static long mapFile(int file, int protection, long position, long length)
      throws IOException {
    long address = UnsafeModel.getUnsafe().allocateMemory0(length + Long.BYTES * 2);
    Object content = Kernel.readAt(file, position, (int) length);
    long mapping = Kernel.number(Kernel.map(file, position + length, protection == READ_WRITE));
    Kernel.deliver(content, null, address);
    UnsafeModel.getUnsafe()
        .putLong(null, endOf(address, length), protection == READ_WRITE ? 0 : mapping);
    return address;
  }

  private static long endOf(long address, long length) {
    return (address + length + Long.BYTES) & -Long.BYTES;
  }

  /** One that can write is never written back, and so goes on keeping others from the file. */
  private static int unmapFile(long address, long length) {
    return Kernel.errorOf(
        Kernel.close((int) UnsafeModel.getUnsafe().getLong(null, endOf(address, length))));
  }

  /** Later releases have these in the dispatcher. */
  @JdkModel("sun.nio.ch.FileChannelImpl")
  static final class ChannelModel {
    Descriptor fd;

    static long initIDs() {
      return PAGE;
    }

    static int maxDirectTransferSize0() {
      return Integer.MAX_VALUE;
    }

    long transferTo0(Descriptor from, long position, long count, Descriptor to) throws IOException {
      return Kernel.copy(from.fd, position, count, to.fd);
    }

    long map0(int protection, long position, long length, boolean sync) throws IOException {
      return mapFile(fd.fd, protection, position, length);
    }

    static int unmap0(long address, long length) {
      return unmapFile(address, length);
    }
  }

  @JdkModel("sun.nio.ch.FileDispatcherImpl")
  static final class DispatcherModel {
    @JdkModel.Named("<clinit>")
    static void linkNothing() {}

    int read(Descriptor file, long address, int length) throws IOException {
      return Kernel.deliver(Kernel.read(file.fd, length), null, address);
    }

    int pread(Descriptor file, long address, int length, long position) throws IOException {
      return Kernel.deliver(Kernel.readAt(file.fd, position, length), null, address);
    }

    long readv(Descriptor file, long vectors, int count) throws IOException {
      long total = 0;
      for (long vector = vectors; vector < vectors + (long) count * VECTOR; vector += VECTOR) {
        total += Math.max(0, read(file, addressIn(vector), lengthIn(vector)));
      }
      return total == 0 ? -1 : total;
    }

    int write(Descriptor file, long address, int length) throws IOException {
      return pwrite(file, address, length, Kernel.OWN_POSITION);
    }

    int pwrite(Descriptor file, long address, int length, long position) throws IOException {
      return Kernel.send(file.fd, position, Bytes.load(null, address, length));
    }

    long writev(Descriptor file, long vectors, int count) throws IOException {
      Object all = Bytes.none();
      for (long vector = vectors; vector < vectors + (long) count * VECTOR; vector += VECTOR) {
        all = Bytes.join(all, Bytes.load(null, addressIn(vector), lengthIn(vector)));
      }
      return Kernel.send(file.fd, Kernel.OWN_POSITION, all);
    }

    long seek(Descriptor file, long position) throws IOException {
      return Kernel.number(
          position < 0 ? Kernel.position(file.fd) : Kernel.seek(file.fd, position, false));
    }

    int truncate(Descriptor file, long length) throws IOException {
      return (int) Kernel.number(Kernel.truncate(Kernel.now(), file.fd, length));
    }

    long size(Descriptor file) throws IOException {
      return Kernel.sizeOf(file.fd);
    }

    int available(Descriptor file) throws IOException {
      return (int) Math.max(0, size(file) - seek(file, -1));
    }

    void close(Descriptor file) throws IOException {
      file.close();
    }

    boolean isOther(Descriptor file) {
      return false;
    }

    int force(Descriptor file, boolean metaData) {
      return 0;
    }

    int lock(Descriptor file, boolean blocking, long position, long size, boolean shared) {
      return 0;
    }

    void release(Descriptor file, long position, long size) {}

    long allocationGranularity() {
      return PAGE;
    }

    long map(Descriptor file, int protection, long position, long length, boolean sync)
        throws IOException {
      return mapFile(file.fd, protection, position, length);
    }

    int unmap(long address, long length) {
      return unmapFile(address, length);
    }

    long transferTo(Descriptor from, long position, long count, Descriptor to, boolean append)
        throws IOException {
      return Kernel.copy(from.fd, position, count, to.fd);
    }

    long transferFrom(Descriptor from, Descriptor to, long position, long count, boolean append)
        throws IOException {
      Object reply = Kernel.read(from.fd, (int) Math.min(count, Integer.MAX_VALUE));
      return Kernel.send(to.fd, position, Kernel.bytesAt(Kernel.checked(reply), 0));
    }
  }

  private static long addressIn(long vector) {
    return UnsafeModel.getUnsafe().getLong(null, vector);
  }

  private static int lengthIn(long vector) {
    return (int) UnsafeModel.getUnsafe().getLong(null, vector + Long.BYTES);
  }

  @JdkModel("sun.nio.ch.UnixDispatcher")
  static final class UnixDispatcherModel {
    static void init() {}
  }

  @JdkModel("sun.nio.ch.IOUtil")
  static final class UtilModel {
    static int iovMax() {
      return 1024;
    }

    static long writevMax() {
      return Integer.MAX_VALUE;
    }

    static int fdVal(Descriptor file) {
      return file.fd;
    }
  }

  /** No call blocks, so none has to be woken. */
  @JdkModel("sun.nio.ch.NativeThread")
  static final class NativeThreadModel {
    static void init() {}

    static long current() {
      return 1;
    }

    static long current0() {
      return 1;
    }

    static void signal(long thread) {}

    static boolean supportPendingSignals0() {
      return true;
    }
  }

  @JdkModel("sun.nio.ch.FileKey")
  static final class KeyModel {
    long st_ino;

    void init(Descriptor file) throws IOException {
      st_ino = Kernel.numberAt(Kernel.checked(Kernel.stat(file.fd)), Kernel.INODE);
    }

    static void init(Descriptor file, long[] deviceAndInode) throws IOException {
      deviceAndInode[1] = Kernel.numberAt(Kernel.checked(Kernel.stat(file.fd)), Kernel.INODE);
    }
  }

  /** All of a mapping is in memory, and nothing of it is on a disk. */
  @JdkModel("java.nio.MappedMemoryUtils")
  static final class MappedModel {
    static boolean isLoaded0(long address, long length, long pages) {
      return true;
    }

    static void load0(long address, long length) {}

    static void force0(Descriptor file, long address, long length) {}
  }
}
