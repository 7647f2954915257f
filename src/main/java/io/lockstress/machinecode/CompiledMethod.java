package io.lockstress.machinecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * What C2 made of one method, with all that it inlined.
 *
 * @param owner with slashes
 * @param entry the offset at which a call that needs no check of its receiver begins
 * @param code by offset
 */
public record CompiledMethod(
    String owner, String name, int entry, NavigableMap<Integer, Instruction> code) {
  /** The instructions of this method that can come next. */
  public List<Instruction> after(Instruction instruction) {
    Instruction.Flow flow = instruction.flow();
    List<Instruction> next = new ArrayList<>();
    Map.Entry<Integer, Instruction> following = code.higherEntry(instruction.offset());
    if (following != null
        && (flow == Instruction.Flow.ON
            || flow == Instruction.Flow.BRANCH
            || flow == Instruction.Flow.CALL)) {
      next.add(following.getValue());
    }
    if (flow == Instruction.Flow.JUMP || flow == Instruction.Flow.BRANCH) {
      String text = instruction.text();
      long target = Long.parseUnsignedLong(text.substring(text.lastIndexOf("0x") + 2), 16);
      Instruction inside = target == (int) target ? code.get((int) target) : null;
      if (inside != null) {
        next.add(inside);
      }
    }
    return next;
  }
}
