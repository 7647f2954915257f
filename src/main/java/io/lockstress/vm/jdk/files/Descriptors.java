package io.lockstress.vm.jdk.files;

import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.jdk.files.Disk.Open;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** The system calls that work on open files. */
final class Descriptors {
  /** It also stands for the console. */
  private static final String NULL_DEVICE = "/dev/null";

  private static final int STANDARD_STREAMS = 3;

  private final HostDisk host;
  private final Disk disk;
  private final Tree tree;
  private final int first;
  private final long now;

  /** {@code first} is the thread's lowest descriptor, less the standard streams. */
  Descriptors(HostDisk host, Disk disk, Tree tree, int first, long now) {
    this.host = host;
    this.disk = disk;
    this.tree = tree;
    this.first = first;
    this.now = now;
  }

  Open get(int descriptor) {
    if (descriptor == 0) {
      throw new Refusal(new Syscall.Gap("it reads System.in, which is real I/O"));
    } else if (descriptor > 0 && descriptor < STANDARD_STREAMS) {
      return new Open(NULL_DEVICE, Syscall.WRITE, 0);
    }
    Open file = disk.open().get(descriptor);
    if (file == null) {
      throw new Refusal(Errno.EBADF);
    }
    return file;
  }

  long open(String path, int flags, int mode) {
    boolean exclusive = (flags & Syscall.EXCLUSIVE) != 0;
    Tree.Place place = tree.find(path, !exclusive && (flags & Syscall.NO_FOLLOW) == 0);
    if ((flags & Syscall.CREATE) != 0 && (exclusive || !place.exists())) {
      return add(new Open(tree.create(place, Inode.FILE | mode, ""), flags, 0));
    }
    Errno.ENOENT.unless(place.exists());
    Inode inode = tree.inode(place.key());
    Errno.ELOOP.unless(!inode.is(Inode.LINK));
    if (inode.is(Inode.DIRECTORY)) {
      Errno.EISDIR.unless((flags & (Syscall.WRITE | Syscall.CREATE | Syscall.NO_DIRECTORY)) == 0);
    } else if (!inode.is(Inode.FILE)
        && !place.key().equals(NULL_DEVICE)
        && !Syscall.isRandomDevice(place.key())) {
      throw new Refusal(new Syscall.Gap("it opens " + path + ", which is a device or a pipe"));
    }
    tree.require(place.key(), flags & (Syscall.READ | Syscall.WRITE));
    if ((flags & Syscall.TRUNCATE) != 0) {
      change(place.key(), 0, "");
    }
    return add(new Open(place.key(), flags, 0));
  }

  /** Each thread numbers its own, so that a descriptor is the same in every interleaving. */
  private long add(Open file) {
    int descriptor = STANDARD_STREAMS + first;
    while (disk.open().putIfAbsent(descriptor, file) != null) {
      descriptor += ThreadTable.MAX_THREADS;
    }
    return descriptor;
  }

  void close(int descriptor) {
    Open file = disk.open().remove(descriptor);
    if (file != null) {
      disk.release(file.key());
    }
  }

  long sizeOf(String key) {
    String content = tree.inode(key).content();
    return content == null ? host.sizeOf(key) : content.length();
  }

  private String contentOf(String key) {
    Inode inode = tree.inode(key);
    Errno.EISDIR.unless(!inode.is(Inode.DIRECTORY));
    String content = inode.content();
    return content != null ? content : inode.is(Inode.FILE) ? host.contentOf(key) : "";
  }

  /** A negative position, here and in a write, stands for the descriptor's own. */
  String read(int descriptor, long position, int most) {
    Open file = get(descriptor);
    Errno.EBADF.unless(file.has(Syscall.READ));
    if (Syscall.isRandomDevice(file.key())) {
      return draw(file.key(), most);
    }
    long start = position < 0 ? file.position() : position;
    requireUnmapped(file.key(), start, Syscall.WRITE);
    String content = contentOf(file.key());
    int from = (int) Math.min(start, content.length());
    String bytes = content.substring(from, from + Math.min(most, content.length() - from));
    if (position < 0) {
      seek(descriptor, start + bytes.length());
    }
    return bytes;
  }

  /** The device's time of access counts the draws, so that none repeats another. */
  private String draw(String device, int count) {
    Inode inode = tree.inode(device);
    long draws = inode.modified() == 0 ? inode.accessed() + 1 : 0;
    tree.put(device, inode.withTimes(draws, 0));
    byte[] bytes = new byte[count];
    new SplittableRandom(31 * draws + device.hashCode()).nextBytes(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  long write(int descriptor, long position, String bytes) {
    Open file = get(descriptor);
    Errno.EBADF.unless(file.has(Syscall.WRITE));
    String old = contentOf(file.key());
    long start =
        file.has(Syscall.APPEND) ? old.length() : position < 0 ? file.position() : position;
    long end = start + bytes.length();
    if (!bytes.isEmpty() && !file.key().equals(NULL_DEVICE)) {
      String after = end < old.length() ? old.substring((int) end) : "";
      change(file.key(), start, resized(old, start) + bytes + after);
      if (position < 0) {
        seek(descriptor, end);
      }
    }
    return bytes.length();
  }

  void truncate(int descriptor, long length) {
    Open file = get(descriptor);
    Errno.EINVAL.unless(length >= 0 && file.has(Syscall.WRITE));
    String old = contentOf(file.key());
    change(file.key(), Math.min(length, old.length()), resized(old, length));
  }

  private static String resized(String bytes, long length) {
    if (length > HostDisk.LARGEST_FILE) {
      throw HostDisk.tooLarge();
    }
    return length <= bytes.length()
        ? bytes.substring(0, (int) length)
        : bytes + "\0".repeat((int) length - bytes.length());
  }

  private void change(String key, long from, String content) {
    requireUnmapped(key, from, Syscall.MAPPING);
    if (tree.inode(key).is(Inode.FILE)) {
      tree.put(key, tree.inode(key).withContent(content, now));
    }
  }

  long seek(int descriptor, long position) {
    Open file = get(descriptor);
    Errno.EINVAL.unless(position >= 0);
    disk.open().replace(descriptor, new Open(file.key(), file.flags(), position));
    return position;
  }

  /** Returns a descriptor that stands for the mapping until it is closed. */
  long map(int descriptor, long end, boolean writes) {
    String key = get(descriptor).key();
    requireUnmapped(key, 0, writes ? Syscall.MAPPING : Syscall.WRITE);
    return add(new Open(key, Syscall.MAPPING | (writes ? Syscall.WRITE : 0), end));
  }

  /** A mapping is a copy, which is right only as long as nothing can tell it from the file. */
  private void requireUnmapped(String key, long from, int flag) {
    for (Open file : disk.open().values()) {
      if (file.has(Syscall.MAPPING)
          && file.has(flag)
          && file.key().equals(key)
          && from < file.position()) {
        throw new Refusal(
            new Syscall.Gap(
                "it uses a file both through a mapping and in another way, and writes"));
      }
    }
  }
}
