package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The system calls for files. Each is one step, and gives a reply, which has an error or some
 * values. A path must be a {@linkplain Memory#constant constant}.
 */
final class Kernel {
  /** The values in the reply to {@code stat}. */
  static final int MODE = 0;

  static final int SIZE = 1;
  static final int MODIFIED = 2;
  static final int ACCESSED = 3;
  static final int INODE = 4;
  static final int LINKS = 5;
  static final int OWNER = 6;
  static final int GROUP = 7;

  /** What the disk says of its size. Half of it is free. */
  static final long CAPACITY = 1L << 40;

  static final long OWN_POSITION = -1;

  /** The cells that the calls work on. */
  static volatile @Nullable Object files;

  static volatile @Nullable Object jdkFiles;

  private Kernel() {}

  /** The first argument of a call that sets a file's time. */
  static long now() {
    return Scheduler.take(Reduction.UNREAD_CLOCK) ? Clock.EPOCH : Clock.nanosSinceEpoch();
  }

  static native Object open(long now, String path, int flags, int mode);

  static native Object close(int file);

  static native Object read(int file, int most);

  static native Object readAt(int file, long position, int most);

  static native Object write(long now, int file, long position, Object bytes);

  static native Object truncate(long now, int file, long length);

  static native Object position(int file);

  static native Object seek(int file, long position, boolean relative);

  static native Object map(int file, long end, boolean writes);

  static native Object stat(int file);

  static native Object stat(String path, boolean follow);

  static native Object access(String path, int permissions);

  static native Object list(String path);

  static native Object readLink(String path);

  static native Object realPath(String path);

  static native Object canonical(String path);

  static native Object nameOf(String table, int id);

  static native Object makeDirectory(long now, String path, int mode);

  static native Object makeLink(long now, String path, String target);

  static native Object link(long now, String existing, String path);

  static native Object rename(long now, String from, String to);

  static native Object unlink(long now, String path);

  static native Object removeDirectory(long now, String path);

  static native Object remove(long now, String path);

  static native Object setMode(int file, int cleared, int set);

  static native Object setMode(String path, boolean follow, int cleared, int set);

  static native Object setOwner(int file, int owner, int group);

  static native Object setOwner(String path, boolean follow, int owner, int group);

  static native Object setTimes(int file, long accessed, long modified);

  static native Object setTimes(String path, boolean follow, long accessed, long modified);

  /** 0 if the call has succeeded. */
  static native int errorOf(Object reply);

  static native String wordsFor(int error);

  static native int countOf(Object reply);

  static native long numberAt(Object reply, int index);

  static native String textAt(Object reply, int index);

  static native Object bytesAt(Object reply, int index);

  static Object checked(Object reply) throws IOException {
    if (errorOf(reply) != 0) {
      throw new IOException(wordsFor(errorOf(reply)));
    }
    return reply;
  }

  static long number(Object reply) throws IOException {
    return numberAt(checked(reply), 0);
  }

  static long sizeOf(int file) throws IOException {
    return numberAt(checked(stat(file)), SIZE);
  }

  /** Stores what a read has given, and returns how much that was, or -1 at the end of the file. */
  static int deliver(Object reply, byte @Nullable [] base, long offset) throws IOException {
    int count = Bytes.store(base, offset, bytesAt(checked(reply), 0));
    return count == 0 ? -1 : count;
  }

  static int send(int file, long position, Object bytes) throws IOException {
    return (int) number(write(now(), file, position, bytes));
  }

  static int copy(int from, long position, long most, int to) throws IOException {
    Object reply = readAt(from, position, (int) Math.min(most, Integer.MAX_VALUE));
    return send(to, OWN_POSITION, bytesAt(checked(reply), 0));
  }
}
