package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.jdk.files.Syscall;
import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The natives of {@code java.nio.file} on Linux. */
@SuppressWarnings("NullAway.Init") // The members are the JDK's.
final class FilePaths {
  private static final long SECOND = 1_000_000_000;
  private static final long MICRO = 1_000;
  private static final int BLOCK = 4096;

  private FilePaths() {}

  @JdkModel("sun.nio.fs.UnixPath")
  static final class UnixPath {
    native byte[] getByteArrayForSysCalls();
  }

  @JdkModel("sun.nio.fs.Util")
  static final class Names {
    static native byte[] toBytes(String text);

    static native String toString(byte[] bytes);
  }

  @JdkModel("sun.nio.fs.UnixException")
  static final class UnixException extends Exception {
    private static final long serialVersionUID = 1;

    UnixException(int error) {}
  }

  @JdkModel("sun.nio.fs.UnixConstants")
  static final class Flags {
    static int O_WRONLY;
    static int O_RDWR;
    static int O_APPEND;
    static int O_CREAT;
    static int O_EXCL;
    static int O_TRUNC;
    static int O_NOFOLLOW;
  }

  private static int flagsOf(int unix) {
    return ((unix & Flags.O_WRONLY) == 0 ? Syscall.READ : 0)
        | ((unix & (Flags.O_WRONLY | Flags.O_RDWR)) != 0 ? Syscall.WRITE : 0)
        | ((unix & Flags.O_APPEND) != 0 ? Syscall.APPEND : 0)
        | ((unix & Flags.O_CREAT) != 0 ? Syscall.CREATE : 0)
        | ((unix & Flags.O_EXCL) != 0 ? Syscall.EXCLUSIVE : 0)
        | ((unix & Flags.O_TRUNC) != 0 ? Syscall.TRUNCATE : 0)
        | ((unix & Flags.O_NOFOLLOW) != 0 ? Syscall.NO_FOLLOW : 0);
  }

  private static String textOf(UnixPath path) {
    return Memory.constant(Names.toString(path.getByteArrayForSysCalls()));
  }

  private static Object checked(Object reply) throws UnixException {
    if (Kernel.errorOf(reply) != 0) {
      throw new UnixException(Kernel.errorOf(reply));
    }
    return reply;
  }

  private static byte[] nameIn(Object reply, int index) throws UnixException {
    return Names.toBytes(Kernel.textAt(checked(reply), index));
  }

  @JdkModel("sun.nio.fs.UnixFileAttributes")
  static final class Attributes {
    int st_mode;
    long st_ino;
    int st_nlink;
    int st_uid;
    int st_gid;
    long st_size;
    long st_atime_sec;
    long st_atime_nsec;
    long st_mtime_sec;
    long st_mtime_nsec;
    long st_ctime_sec;
    long st_ctime_nsec;

    @JdkModel.Original("lastModifiedTime")
    native FileTime realModified();

    FileTime lastModifiedTime() {
      if (!Mirrors.isJdk(Mirrors.caller()) || Mirrors.caller() == java.nio.file.Files.class) {
        Scheduler.withdraw(Reduction.UNREAD_CLOCK);
      }
      return realModified();
    }
  }

  private static void fill(Attributes into, Object status) throws UnixException {
    into.st_mode = (int) Kernel.numberAt(checked(status), Kernel.MODE);
    into.st_ino = Kernel.numberAt(status, Kernel.INODE);
    into.st_nlink = (int) Kernel.numberAt(status, Kernel.LINKS);
    into.st_uid = (int) Kernel.numberAt(status, Kernel.OWNER);
    into.st_gid = (int) Kernel.numberAt(status, Kernel.GROUP);
    into.st_size = Kernel.numberAt(status, Kernel.SIZE);
    into.st_atime_sec = Kernel.numberAt(status, Kernel.ACCESSED) / SECOND;
    into.st_atime_nsec = Kernel.numberAt(status, Kernel.ACCESSED) % SECOND;
    into.st_mtime_sec = Kernel.numberAt(status, Kernel.MODIFIED) / SECOND;
    into.st_mtime_nsec = Kernel.numberAt(status, Kernel.MODIFIED) % SECOND;
    into.st_ctime_sec = into.st_mtime_sec;
    into.st_ctime_nsec = into.st_mtime_nsec;
  }

  /** An open directory has the names that it had when it was opened. */
  private static final class Listing {
    Object names;
    int next;
  }

  /** It stands in above the natives, which would need each path in a block of memory. */
  @JdkModel("sun.nio.fs.UnixNativeDispatcher")
  static final class DispatcherModel {
    private static final int NO_FOLLOW_AT = 0x100;

    /** Without {@code openat}, no directory stream is a secure one. */
    static int init() {
      return 0;
    }

    static boolean futimesSupported() {
      return true;
    }

    static boolean futimensSupported() {
      return true;
    }

    static boolean lutimesSupported() {
      return true;
    }

    static boolean fchmodatNoFollowSupported() {
      return false;
    }

    static byte[] getcwd() {
      return Names.toBytes(System.getProperty("user.dir"));
    }

    static byte[] strerror(int error) {
      return Names.toBytes(Kernel.wordsFor(error));
    }

    static int open(UnixPath path, int flags, int mode) throws UnixException {
      long now = (flags & (Flags.O_CREAT | Flags.O_TRUNC)) == 0 ? 0 : Kernel.now();
      return (int)
          Kernel.numberAt(checked(Kernel.open(now, textOf(path), flagsOf(flags), mode)), 0);
    }

    static void close0(int file) throws UnixException {
      checked(Kernel.close(file));
    }

    static void link(UnixPath existing, UnixPath path) throws UnixException {
      checked(Kernel.link(Kernel.now(), textOf(existing), textOf(path)));
    }

    static void symlink(byte[] target, UnixPath path) throws UnixException {
      checked(Kernel.makeLink(Kernel.now(), textOf(path), Memory.constant(Names.toString(target))));
    }

    static void unlink(UnixPath path) throws UnixException {
      checked(Kernel.unlink(Kernel.now(), textOf(path)));
    }

    static void rename(UnixPath from, UnixPath to) throws UnixException {
      checked(Kernel.rename(Kernel.now(), textOf(from), textOf(to)));
    }

    static void mkdir(UnixPath path, int mode) throws UnixException {
      checked(Kernel.makeDirectory(Kernel.now(), textOf(path), mode));
    }

    static void rmdir(UnixPath path) throws UnixException {
      checked(Kernel.removeDirectory(Kernel.now(), textOf(path)));
    }

    static byte[] readlink(UnixPath path) throws UnixException {
      return nameIn(Kernel.readLink(textOf(path)), 0);
    }

    static byte[] realpath(UnixPath path) throws UnixException {
      return nameIn(Kernel.realPath(textOf(path)), 0);
    }

    static void stat(UnixPath path, Attributes into) throws UnixException {
      fill(into, Kernel.stat(textOf(path), true));
    }

    static int stat(UnixPath path) {
      Object status = Kernel.stat(textOf(path), true);
      return Kernel.errorOf(status) == 0 ? (int) Kernel.numberAt(status, Kernel.MODE) : 0;
    }

    static int stat2(UnixPath path, Attributes into) throws UnixException {
      Object status = Kernel.stat(textOf(path), true);
      if (Kernel.errorOf(status) == 0) {
        fill(into, status);
      }
      return Kernel.errorOf(status);
    }

    static void lstat(UnixPath path, Attributes into) throws UnixException {
      fill(into, Kernel.stat(textOf(path), false));
    }

    static void fstat(int file, Attributes into) throws UnixException {
      fill(into, Kernel.stat(file));
    }

    static boolean exists(UnixPath path) {
      return access(path, 0) == 0;
    }

    static int access(UnixPath path, int permissions) {
      return Kernel.errorOf(Kernel.access(textOf(path), permissions));
    }

    @JdkModel.Named("access")
    static void requireAccess(UnixPath path, int permissions) throws UnixException {
      checked(Kernel.access(textOf(path), permissions));
    }

    static void chmod(UnixPath path, int mode) throws UnixException {
      checked(Kernel.setMode(textOf(path), true, -1, mode));
    }

    static void fchmod(int file, int mode) throws UnixException {
      checked(Kernel.setMode(file, -1, mode));
    }

    static void chown(UnixPath path, int owner, int group) throws UnixException {
      checked(Kernel.setOwner(textOf(path), true, owner, group));
    }

    static void lchown(UnixPath path, int owner, int group) throws UnixException {
      checked(Kernel.setOwner(textOf(path), false, owner, group));
    }

    static void fchown(int file, int owner, int group) throws UnixException {
      checked(Kernel.setOwner(file, owner, group));
    }

    static void utimes(UnixPath path, long accessed, long modified) throws UnixException {
      utimensat(0, path, accessed * MICRO, modified * MICRO, 0);
    }

    static void lutimes(UnixPath path, long accessed, long modified) throws UnixException {
      utimensat(0, path, accessed * MICRO, modified * MICRO, NO_FOLLOW_AT);
    }

    static void utimensat(int directory, UnixPath path, long accessed, long modified, int flags)
        throws UnixException {
      checked(Kernel.setTimes(textOf(path), flags != NO_FOLLOW_AT, accessed, modified));
    }

    static void futimes(int file, long accessed, long modified) throws UnixException {
      futimens(file, accessed * MICRO, modified * MICRO);
    }

    static void futimens(int file, long accessed, long modified) throws UnixException {
      checked(Kernel.setTimes(file, accessed, modified));
    }

    static int flistxattr(int file, long address, int size) {
      return 0;
    }

    static long opendir(UnixPath path) throws UnixException {
      Listing listing = new Listing();
      listing.names = checked(Kernel.list(textOf(path)));
      return RawMemory.handleOf(listing);
    }

    static byte @Nullable [] readdir(long directory) throws UnixException {
      Listing listing = (Listing) RawMemory.objectAt(directory);
      return listing.next < Kernel.countOf(listing.names)
          ? nameIn(listing.names, listing.next++)
          : null;
    }

    static void closedir(long directory) {}

    static byte[] getpwuid(int user) throws UnixException {
      return nameIn(Kernel.nameOf("/etc/passwd", user), 0);
    }

    static byte[] getgrgid(int group) throws UnixException {
      return nameIn(Kernel.nameOf("/etc/group", group), 0);
    }

    static void statvfs(UnixPath path, Space into) throws UnixException {
      checked(Kernel.access(textOf(path), 0));
      into.f_frsize = BLOCK;
      into.f_blocks = Kernel.CAPACITY / BLOCK;
      into.f_bfree = into.f_blocks / 2;
      into.f_bavail = into.f_bfree;
    }
  }

  @JdkModel("sun.nio.fs.UnixFileStoreAttributes")
  static final class Space {
    long f_frsize;
    long f_blocks;
    long f_bfree;
    long f_bavail;
  }

  @JdkModel("sun.nio.fs.UnixMountEntry")
  static final class Mount {
    byte[] name;
    byte[] dir;
    byte[] fstype;
    byte[] opts;
  }

  @JdkModel("sun.nio.fs.LinuxFileSystem")
  static final class LinuxModel {
    List<Mount> getMountEntries(String table) {
      Mount only = new Mount();
      only.name = Names.toBytes("tmpfs");
      only.fstype = only.name;
      only.dir = Names.toBytes("/");
      only.opts = Names.toBytes("rw");
      return List.of(only);
    }
  }

  @JdkModel("sun.nio.fs.LinuxNativeDispatcher")
  static final class LinuxDispatcherModel {
    static void init() {}

    static int posix_fadvise(int file, long position, long length, int advice) {
      return 0;
    }

    static int directCopy0(int to, int from, long cancel) throws IOException {
      Kernel.copy(from, 0, Long.MAX_VALUE, to);
      return 0;
    }
  }

  @JdkModel("sun.nio.fs.UnixCopyFile")
  static final class CopyModel {
    static void transfer(int to, int from, long cancel) throws IOException {
      Kernel.copy(from, 0, Long.MAX_VALUE, to);
    }
  }
}
