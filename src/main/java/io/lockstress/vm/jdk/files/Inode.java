package io.lockstress.vm.jdk.files;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file, a directory or a link. Its key is its real path if it came from the host.
 *
 * @param content one byte a character, or a link's target; null while it is the host's
 * @param entries the keys by name, where they are not the host's; an empty key hides a name
 */
record Inode(
    Access access,
    int links,
    long accessed,
    long modified,
    @Nullable String content,
    Map<String, String> entries) {
  static final int TYPE = 0xF000;
  static final int FILE = 0x8000;
  static final int DIRECTORY = 0x4000;
  static final int LINK = 0xA000;

  /** The mode has the type and the permissions. */
  record Access(int mode, int owner, int group) {}

  boolean is(int type) {
    return (access.mode & TYPE) == type;
  }

  Inode with(Access changed) {
    return new Inode(changed, links, accessed, modified, content, entries);
  }

  Inode withLinks(int change) {
    return new Inode(access, links + change, accessed, modified, content, entries);
  }

  Inode withTimes(long newAccessed, long newModified) {
    return new Inode(access, links, newAccessed, newModified, content, entries);
  }

  Inode withContent(String bytes, long now) {
    return new Inode(access, links, accessed, now, bytes, entries);
  }

  /** With a null key, the name means again what it means on the host. */
  Inode withEntry(String name, @Nullable String key, long now) {
    Map<String, String> changed = new HashMap<>(entries);
    changed.compute(name, (same, old) -> key);
    return new Inode(access, links, accessed, now, content, changed);
  }
}
