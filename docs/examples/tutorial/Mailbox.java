/** Hands one number at a time from one thread to another. */
public class Mailbox {
  private int letter;
  private boolean full;

  public void put(int number) {
    while (full) {}
    letter = number;
    full = true;
  }

  public int take() {
    while (!full) {}
    int number = letter;
    full = false;
    return number;
  }
}
