import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One thread sorts lists of numbers, which times the interpreter alone. */
public class Sorting {
  public static void main(String[] arguments) {
    for (int batch = 0; batch < 1_000; batch++) {
      List<Integer> numbers = new ArrayList<>();
      for (int index = 0; index < 2_000; index++) {
        numbers.add((index * 7_919 + batch) % 10_007);
      }
      Collections.sort(numbers);
      if (numbers.get(0) > numbers.get(1_999)) {
        throw new AssertionError(batch);
      }
    }
  }
}
