package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * A method, prepared for interpretation: its real instructions, their lines and its live locals.
 */
public final class MethodInfo {
  private final Klass owner;
  private final MethodNode node;
  private final AbstractInsnNode[] code;
  private final int[] lines;
  private final @Nullable String[] sources;
  private final boolean users;
  private final Map<LabelNode, Integer> labels = new HashMap<>();
  private BitSet @Nullable [] live;
  private @Nullable IdleCounters idleCounters;
  private Boundary.@Nullable Native nativeCode;
  private boolean bound;
  private int @Nullable [] decoded;
  final int maxLocals;
  final int maxSlots;

  /** It is known once {@link #nativeCode} has been asked. */
  @Nullable Intrinsic intrinsic;

  /** A frame of its that has returned, and that no state shares. */
  @Nullable Frame spareFrame;

  /** The same in every run. */
  final int stableHash;

  /** Whether it is of threads, strings or the concurrent classes, but for the atomic ones. */
  final boolean ordersItself;

  /** Whether its end freezes final fields. */
  final boolean freezes;

  /** What each instruction refers to, once it has run. */
  final Object[] links;

  MethodInfo(Klass owner, MethodNode node) {
    this.owner = owner;
    this.node = node;
    List<AbstractInsnNode> real = new ArrayList<>();
    lines = new int[node.instructions.size()];
    int line = 0;
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction instanceof LabelNode label) {
        labels.put(label, real.size());
      } else if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction.getOpcode() >= 0) {
        lines[real.size()] = line;
        real.add(instruction);
      }
    }
    code = real.toArray(AbstractInsnNode[]::new);
    links = new Object[code.length];
    sources = new String[code.length];
    maxLocals = node.maxLocals;
    maxSlots = node.maxLocals + node.maxStack;
    stableHash = 31 * owner.stableHash() + node.name.hashCode();
    String name = owner.name();
    ordersItself =
        name.startsWith("java/lang/Thread")
            || name.equals("java/lang/String")
            || (name.startsWith("java/util/concurrent/") && !name.contains("/atomic/"));
    freezes = owner.hasFinalFields() && node.name.equals("<init>");
    users =
        owner.sourceFile() != null && isOutsideTheJdk() && !ClassPath.isTestLibrary(owner.name());
  }

  public Klass owner() {
    return owner;
  }

  public String name() {
    return node.name;
  }

  public MethodNode node() {
    return node;
  }

  public boolean is(int flag) {
    return (node.access & flag) != 0;
  }

  int length() {
    return code.length;
  }

  public AbstractInsnNode at(int pc) {
    return code[pc];
  }

  /** Its instructions as {@link Code}. */
  int[] code() {
    int[] known = decoded;
    return known != null ? known : decode();
  }

  private int[] decode() {
    int[] known = Code.decode(this);
    for (int pc = 0; users && pc < known.length; pc++) {
      if (code[pc] instanceof IincInsnNode increment && idleCounters().mayIgnore(increment)) {
        known[pc] = Code.UNLINKED;
      }
    }
    decoded = known;
    return known;
  }

  /** Lets the inner loop run an instruction from now on. */
  void link(int pc, int operation, int operand, Object target) {
    links[pc] = target;
    if (owner.definition == null
        || Definition.typesIn(code[pc]).stream()
            .allMatch(type -> owner.foreignNameIn(type) == null)) {
      code()[pc] = Code.of(operation, operand);
    }
  }

  int lineAt(int pc) {
    return lines[pc];
  }

  /** Its file and line. Each pause of a thread asks for it, so it is kept. */
  String sourceAt(int pc) {
    String known = sources[pc];
    if (known == null) {
      known = owner.sourceFile() + ":" + lines[pc];
      sources[pc] = known;
    }
    return known;
  }

  int pcOf(LabelNode label) {
    return requireNonNull(labels.get(label));
  }

  /** Where it can go on from there, unless an exception is thrown. */
  List<Integer> successorsOf(int pc) {
    int opcode = code[pc].getOpcode();
    if (code[pc] instanceof JumpInsnNode jump) {
      return opcode == Opcodes.GOTO ? List.of(pcOf(jump.label)) : List.of(pcOf(jump.label), pc + 1);
    }
    if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
      return Switch.of(code[pc]).targets().stream().map(this::pcOf).toList();
    }
    boolean leaves =
        opcode == Opcodes.ATHROW || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN);
    return leaves || pc + 1 == code.length ? List.of() : List.of(pc + 1);
  }

  List<TryCatchBlockNode> handlersAt(int pc) {
    return node.tryCatchBlocks.stream()
        .filter(block -> pcOf(block.start) <= pc && pc < pcOf(block.end))
        .toList();
  }

  BitSet liveLocalsAt(int pc) {
    if (live == null) {
      live = LiveLocals.of(this);
    }
    return live[pc];
  }

  IdleCounters idleCounters() {
    if (idleCounters == null) {
      idleCounters = new IdleCounters(this);
    }
    return idleCounters;
  }

  Boundary.@Nullable Native nativeCode(Vm vm) {
    if (!bound) {
      nativeCode = vm.boundary().nativeOf(this);
      intrinsic = vm.boundary().intrinsicOf(vm, this);
      bound = true;
    }
    return nativeCode;
  }

  /** Whether it is not the JDK's, the boundary's or a test library's, and is not generated. */
  public boolean isUsers() {
    return users;
  }

  boolean isSleep() {
    return node.name.startsWith("sleep") && owner.name().equals("java/lang/Thread");
  }

  /** Whether a call of it only has to push a frame, or to run its intrinsic. */
  boolean isPlain(Vm vm) {
    return !is(Opcodes.ACC_SYNCHRONIZED)
        && (nativeCode(vm) == null ? code.length > 0 : code.length == 0 && intrinsic != null);
  }

  public boolean isOutsideTheJdk() {
    return !ClassPath.isJdk(owner.name()) && !owner.name().startsWith(Boundary.GUEST);
  }

  /** Its name after that of its class, with no package. */
  public String shortName() {
    return owner.simpleName() + "." + node.name;
  }

  @Override
  public String toString() {
    return owner + "." + node.name;
  }
}
