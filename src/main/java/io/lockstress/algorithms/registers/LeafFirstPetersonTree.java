package io.lockstress.algorithms.registers;

/** The tree, released in the order it was taken: a late write lowers a successor's flag. */
public final class LeafFirstPetersonTree extends PetersonTree {
  public LeafFirstPetersonTree(int threads) {
    super(threads);
  }

  @Override
  public void unlock(int me) {
    for (int position = leaves + me; position > 1; position /= 2) {
      vacate(position);
    }
  }
}
