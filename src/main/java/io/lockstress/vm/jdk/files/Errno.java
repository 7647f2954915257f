package io.lockstress.vm.jdk.files;

/** Why a system call failed, with Linux's numbers and words. */
public enum Errno {
  EPERM(1, "Operation not permitted"),
  ENOENT(2, "No such file or directory"),
  EBADF(9, "Bad file descriptor"),
  EACCES(13, "Permission denied"),
  EBUSY(16, "Device or resource busy"),
  EEXIST(17, "File exists"),
  EXDEV(18, "Invalid cross-device link"),
  ENOTDIR(20, "Not a directory"),
  EISDIR(21, "Is a directory"),
  EINVAL(22, "Invalid argument"),
  ENAMETOOLONG(36, "File name too long"),
  ENOTEMPTY(39, "Directory not empty"),
  ELOOP(40, "Too many levels of symbolic links");

  public final int number;
  public final String text;

  Errno(int number, String text) {
    this.number = number;
    this.text = text;
  }

  void unless(boolean fine) {
    if (!fine) {
      throw new Refusal(this);
    }
  }
}
