package io.lockstress.vm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Either switch instruction. The default target comes last. As an operator it picks the target. */
record Switch(List<Integer> keys, List<LabelNode> targets) implements Operator {
  static Switch of(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return of(
          IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
    }
    LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) instruction;
    return of(lookup.keys, lookup.labels, lookup.dflt);
  }

  private static Switch of(List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
    return new Switch(keys, Stream.concat(labels.stream(), Stream.of(otherwise)).toList());
  }

  @Override
  public Object apply(List<Object> operands) {
    int index = keys.indexOf((Integer) operands.get(0));
    return index < 0 ? keys.size() : index;
  }
}
