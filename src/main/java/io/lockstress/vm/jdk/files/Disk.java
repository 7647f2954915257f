package io.lockstress.vm.jdk.files;

import java.util.HashMap;
import java.util.Map;

/**
 * All that an execution has done to files. A system call works on a copy, so one that is in memory
 * never changes.
 *
 * @param inodes those that are new or changed, by their keys
 * @param open by descriptor
 */
record Disk(Map<String, Inode> inodes, Map<Integer, Open> open) {
  /** The flags are {@link Syscall}'s. The position of a mapping is where it ends. */
  record Open(String key, int flags, long position) {
    boolean has(int flag) {
      return (flags & flag) != 0;
    }
  }

  /** {@code found} is what the cell for the files holds, which at first is null. */
  static Disk copyOf(Object found) {
    return found instanceof Disk disk
        ? new Disk(new HashMap<>(disk.inodes), new HashMap<>(disk.open))
        : new Disk(new HashMap<>(), new HashMap<>());
  }

  /** Forgets a new inode that nothing leads to, so that a loop which makes files has few states. */
  void release(String key) {
    Inode inode = inodes.get(key);
    if (inode != null
        && inode.links() == 0
        && !HostDisk.isKey(key)
        && open.values().stream().noneMatch(file -> file.key.equals(key))) {
      inodes.remove(key);
    }
  }
}
