package io.lockstress.vm;

/** The operand stack of a frame. A long or a double takes two slots, as in the JVM. */
final class Operands {
  private Operands() {}

  static void push(Frame frame, Object value, int slots) {
    for (int slot = 0; slot < slots; slot++) {
      frame.slots[frame.top++] = slot == 0 ? value : Values.NOTHING;
    }
  }

  static void push(Frame frame, Object value) {
    push(frame, value, 1);
  }

  /** Leaves the slots as they are, so that an instruction that must wait can put them back. */
  static Object pop(Frame frame, int slots) {
    frame.top -= slots;
    return slots == 0 ? Values.NOTHING : frame.slots[frame.top];
  }

  static Object pop(Frame frame) {
    return pop(frame, 1);
  }
}
