package io.lockstress.vm.jdk.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The system calls that work on names, with the checks of Linux in its order. */
final class Tree {
  static final int READ = 4;
  static final int WRITE = 2;
  private static final int SEARCH = 1;
  private static final int STICKY = 0x200;
  private static final int MOST_LINKS = 40;
  private static final int LONGEST_NAME = 255;
  private static final String NONE = "";

  /**
   * Where a path leads.
   *
   * @param above the keys of the directories from the root to it
   * @param name the last one that was written, which may be a dot or two
   * @param key empty if nothing is there
   */
  record Place(List<String> above, String name, String key, String realPath) {
    boolean exists() {
      return !key.isEmpty();
    }

    String parent() {
      return above.get(above.size() - 1);
    }

    boolean isEntry() {
      return !name.matches("\\.{0,2}");
    }
  }

  private final HostDisk host;
  private final Disk disk;
  private final int thread;
  private final long now;

  Tree(HostDisk host, Disk disk, int thread, long now) {
    this.host = host;
    this.disk = disk;
    this.thread = thread;
    this.now = now;
  }

  Inode inode(String key) {
    Inode changed = disk.inodes().get(key);
    return changed != null
        ? changed
        : host.inodeAt(key).orElseThrow(() -> new Refusal(Errno.ENOENT));
  }

  void put(String key, Inode inode) {
    disk.inodes().put(key, inode);
  }

  Place find(String path, boolean follow) {
    Errno.ENOENT.unless(!path.isEmpty());
    Deque<String> left = new ArrayDeque<>();
    push(path.startsWith("/") ? path : System.getProperty("user.dir") + "/" + path, left);
    List<String> keys = new ArrayList<>(List.of("/"));
    List<String> names = new ArrayList<>();
    String name = "";
    for (int links = 0; !left.isEmpty(); ) {
      name = left.pop();
      String directory = keys.get(keys.size() - 1);
      Errno.ENOENT.unless(!directory.isEmpty());
      Errno.ENOTDIR.unless(inode(directory).is(Inode.DIRECTORY));
      require(directory, SEARCH);
      Errno.ENAMETOOLONG.unless(name.length() <= LONGEST_NAME);
      if (name.equals("..") && !names.isEmpty()) {
        keys.remove(keys.size() - 1);
        names.remove(names.size() - 1);
      } else if (!name.equals(".") && !name.equals("..")) {
        String key = inode(directory).entries().getOrDefault(name, onHost(directory, name));
        if (!key.isEmpty() && inode(key).is(Inode.LINK) && (follow || !left.isEmpty())) {
          Errno.ELOOP.unless(++links <= MOST_LINKS);
          String target = requireNonNull(inode(key).content());
          push(target, left);
          if (target.startsWith("/")) {
            keys.subList(1, keys.size()).clear();
            names.clear();
          }
        } else {
          keys.add(key);
          names.add(name);
        }
      }
    }
    String key = keys.remove(keys.size() - 1);
    return new Place(keys, name, key, "/" + String.join("/", names));
  }

  private static void push(String path, Deque<String> left) {
    String[] names = path.split("/", -1);
    for (int index = names.length - 1; index >= 0; index--) {
      if (!names[index].isEmpty()) {
        left.push(names[index]);
      }
    }
  }

  private String onHost(String directory, String name) {
    String path = HostDisk.childOf(directory, name);
    return HostDisk.isKey(directory) && host.inodeAt(path).isPresent() ? path : NONE;
  }

  Place existing(String path, boolean follow) {
    Place place = find(path, follow);
    Errno.ENOENT.unless(place.exists());
    return place;
  }

  /** The real path of as much as exists, and then the rest, as {@code java.io.File} has it. */
  String canonical(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      try {
        return tidy(existing(path.substring(0, end), true).realPath + path.substring(end));
      } catch (Refusal refusal) {
        if (end < path.length()
            && !Set.of(Errno.ENOENT, Errno.ENOTDIR, Errno.EACCES).contains(refusal.reply)) {
          throw refusal;
        }
      }
    }
    return tidy(path);
  }

  private static String tidy(String path) {
    try {
      return Path.of(path).normalize().toString();
    } catch (IllegalArgumentException notInTheCharset) {
      throw new Refusal(Errno.EINVAL);
    }
  }

  void require(String key, int wanted) {
    Inode.Access access = inode(key).access();
    int mode = access.mode();
    int granted;
    if (host.user == 0) {
      granted =
          READ | WRITE | (inode(key).is(Inode.DIRECTORY) ? SEARCH : mode | mode >> 3 | mode >> 6);
    } else if (access.owner() == host.user) {
      granted = mode >> 6;
    } else {
      granted =
          access.group() == host.group || host.groups.contains(access.group()) ? mode >> 3 : mode;
    }
    Errno.EACCES.unless((granted & wanted) == wanted);
  }

  boolean owns(String key) {
    return host.user == 0 || host.user == inode(key).access().owner();
  }

  List<String> namesIn(String key) {
    Errno.ENOTDIR.unless(inode(key).is(Inode.DIRECTORY));
    Set<String> names = new TreeSet<>(HostDisk.isKey(key) ? host.namesIn(key) : List.of());
    Map<String, String> entries = inode(key).entries();
    names.addAll(entries.keySet());
    return names.stream().filter(name -> !NONE.equals(entries.get(name))).toList();
  }

  /** Each thread numbers its own, so that a file has the same key in every interleaving. */
  String create(Place place, int mode, String content) {
    Errno.EEXIST.unless(!place.exists());
    int serial = 0;
    while (disk.inodes().containsKey(thread + "." + serial)) {
      serial++;
    }
    String key = thread + "." + serial;
    int masked = (mode & Inode.TYPE) == Inode.LINK ? mode : mode & ~host.umask;
    put(
        key,
        new Inode(new Inode.Access(masked, host.user, host.group), 1, now, now, content, Map.of()));
    enter(place, key);
    return key;
  }

  void link(Place from, Place to) {
    Errno.EEXIST.unless(!to.exists());
    enter(to, from.key);
    Errno.EPERM.unless(!inode(from.key).is(Inode.DIRECTORY));
    put(from.key, inode(from.key).withLinks(1));
  }

  void unlink(Place place) {
    Errno.EISDIR.unless(place.isEntry());
    requireRemovable(place);
    Errno.EISDIR.unless(!inode(place.key).is(Inode.DIRECTORY));
    remove(place);
  }

  void removeDirectory(Place place) {
    Errno.ENOTEMPTY.unless(!place.name.equals(".."));
    Errno.EINVAL.unless(!place.name.equals("."));
    Errno.EBUSY.unless(place.isEntry());
    requireRemovable(place);
    Errno.ENOTEMPTY.unless(namesIn(place.key).isEmpty());
    remove(place);
  }

  void rename(Place from, Place to) {
    Errno.EBUSY.unless(from.isEntry() && to.isEntry());
    Errno.ENOENT.unless(from.exists());
    Errno.EINVAL.unless(!to.above.contains(from.key));
    Errno.ENOTEMPTY.unless(!from.above.contains(to.key));
    if (from.key.equals(to.key)) {
      return;
    }
    requireRemovable(from);
    if (to.exists() && inode(from.key).is(Inode.DIRECTORY)) {
      removeDirectory(to);
    } else if (to.exists()) {
      unlink(to);
    }
    enter(from, NONE);
    enter(to, from.key);
  }

  private void requireRemovable(Place place) {
    require(place.parent(), WRITE);
    Errno.EPERM.unless(
        (inode(place.parent()).access().mode() & STICKY) == 0
            || owns(place.key)
            || owns(place.parent()));
  }

  private void remove(Place place) {
    enter(place, NONE);
    put(place.key, inode(place.key).withLinks(-1));
    disk.release(place.key);
  }

  private void enter(Place place, String key) {
    String parent = place.parent();
    require(parent, WRITE);
    boolean asOnHost = key.equals(onHost(parent, place.name));
    put(parent, inode(parent).withEntry(place.name, asOnHost ? null : key, now));
  }
}
