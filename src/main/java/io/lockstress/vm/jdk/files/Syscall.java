package io.lockstress.vm.jdk.files;

import io.lockstress.vm.Operator;
import java.util.List;
import java.util.Set;

/**
 * One system call, as a pure function of the cell that holds the files. Its name and arguments are
 * those of a native of {@code guest.Kernel}.
 *
 * @param mount the lowest descriptor of that cell
 * @param now the time of day, for a call that changes something
 */
public record Syscall(
    HostDisk host, int mount, int thread, long now, String name, List<Object> arguments)
    implements Operator {
  /** The flags with which a file is opened. */
  public static final int READ = Tree.READ;

  public static final int WRITE = Tree.WRITE;
  public static final int APPEND = 8;
  public static final int CREATE = 16;
  public static final int EXCLUSIVE = 32;
  public static final int TRUNCATE = 64;
  public static final int NO_FOLLOW = 128;
  public static final int NO_DIRECTORY = 256;
  static final int MAPPING = 512;

  private static final int PERMISSIONS = 0xFFF;
  private static final Set<String> QUERIES =
      Set.of(
          "stat",
          "access",
          "list",
          "readLink",
          "realPath",
          "canonical",
          "readAt",
          "position",
          "nameOf");

  /** The reply to a call that has no model. */
  public record Gap(String what) {}

  public static boolean isRandomDevice(String path) {
    return path.equals("/dev/urandom") || path.equals("/dev/random");
  }

  public boolean isQuery() {
    return QUERIES.contains(name);
  }

  /** The files after the call. */
  @Override
  public Object apply(List<Object> operands) {
    Disk disk = Disk.copyOf(operands.get(0));
    try {
      Object unused = perform(disk);
      return disk;
    } catch (Refusal refusal) {
      return operands.get(0);
    }
  }

  /** What the call gives: a list of numbers or texts, an {@link Errno} or a {@link Gap}. */
  public record Reply(Syscall call) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      try {
        Object value = call.perform(Disk.copyOf(operands.get(0)));
        return value instanceof List ? value : List.of(value);
      } catch (Refusal refusal) {
        return refusal.reply;
      }
    }
  }

  private Object perform(Disk disk) {
    Tree tree = new Tree(host, disk, thread, now);
    Descriptors files = new Descriptors(host, disk, tree, mount + thread, now);
    return switch (name) {
      case "open" -> files.open(text(0), integer(1), integer(2) & PERMISSIONS);
      case "read" -> files.read(integer(0), -1, integer(1));
      case "readAt" -> files.read(integer(0), number(1), integer(2));
      case "write" -> files.write(integer(0), number(1), text(2));
      case "position" -> files.get(integer(0)).position();
      case "seek" ->
          files.seek(
              integer(0), number(1) + (integer(2) == 0 ? 0 : files.get(integer(0)).position()));
      case "map" -> files.map(integer(0), number(1), integer(2) != 0);
      case "realPath" -> tree.existing(text(0), true).realPath();
      case "canonical" -> tree.canonical(text(0));
      case "nameOf" -> HostDisk.nameOf(text(0), integer(1));
      case "stat" -> statusOf(keyOf(tree, files), tree, files);
      case "list" -> {
        String key = tree.existing(text(0), true).key();
        List<String> names = tree.namesIn(key);
        tree.require(key, Tree.READ);
        yield names;
      }
      case "readLink" -> {
        Inode link = tree.inode(tree.existing(text(0), false).key());
        Errno.EINVAL.unless(link.is(Inode.LINK));
        yield String.valueOf(link.content());
      }
      default -> {
        act(tree, files);
        yield 0;
      }
    };
  }

  private void act(Tree tree, Descriptors files) {
    switch (name) {
      case "close" -> files.close(integer(0));
      case "truncate" -> files.truncate(integer(0), number(1));
      case "access" -> tree.require(tree.existing(text(0), true).key(), integer(1));
      case "makeDirectory" ->
          tree.create(tree.find(text(0), false), Inode.DIRECTORY | (integer(1) & PERMISSIONS), "");
      case "makeLink" -> tree.create(tree.find(text(0), false), Inode.LINK | 0x1FF, text(1));
      case "link" -> tree.link(tree.existing(text(0), false), tree.find(text(1), false));
      case "rename" -> tree.rename(tree.find(text(0), false), tree.find(text(1), false));
      case "unlink" -> tree.unlink(tree.existing(text(0), false));
      case "removeDirectory" -> tree.removeDirectory(tree.existing(text(0), false));
      case "remove" -> {
        Tree.Place place = tree.existing(text(0), false);
        if (tree.inode(place.key()).is(Inode.DIRECTORY)) {
          tree.removeDirectory(place);
        } else {
          tree.unlink(place);
        }
      }
      default -> {
        String key = keyOf(tree, files);
        Errno.EPERM.unless(tree.owns(key));
        tree.put(key, changed(tree.inode(key)));
      }
    }
  }

  /**
   * The last two arguments are the new values, and -1 keeps an old one. A mode has bits to clear
   * and to set.
   */
  private Inode changed(Inode inode) {
    long first = number(arguments.size() - 2);
    long second = number(arguments.size() - 1);
    Inode.Access old = inode.access();
    if (name.equals("setTimes")) {
      return inode.withTimes(first == -1 ? inode.accessed() : first, second);
    } else if (name.equals("setMode")) {
      int mode = (int) ((old.mode() & ~(first & PERMISSIONS)) | (second & PERMISSIONS));
      return inode.with(new Inode.Access(mode, old.owner(), old.group()));
    }
    int owner = first == -1 ? old.owner() : (int) first;
    Errno.EPERM.unless(host.user == 0 || owner == old.owner());
    return inode.with(
        new Inode.Access(old.mode(), owner, second == -1 ? old.group() : (int) second));
  }

  /** The arguments begin with a descriptor, or with a path and whether to follow a last link. */
  private String keyOf(Tree tree, Descriptors files) {
    return arguments.get(0) instanceof String path
        ? tree.existing(path, integer(1) != 0).key()
        : files.get(integer(0)).key();
  }

  /** In the order of the constants of {@code guest.Kernel}. */
  private static List<Number> statusOf(String key, Tree tree, Descriptors files) {
    Inode inode = tree.inode(key);
    return List.of(
        inode.access().mode(),
        files.sizeOf(key),
        inode.modified(),
        inode.accessed(),
        key.chars().asLongStream().reduce(1, (hash, letter) -> hash * 1_000_003 + letter) >>> 1,
        inode.links(),
        inode.access().owner(),
        inode.access().group());
  }

  private String text(int index) {
    return (String) arguments.get(index);
  }

  private long number(int index) {
    return ((Number) arguments.get(index)).longValue();
  }

  private int integer(int index) {
    return (int) number(index);
  }
}
