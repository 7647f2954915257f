package io.lockstress.explore;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A jcstress test whose threads work on strings at random, and hand one to each other. */
record RandomTextUse(String first, String second) {
  private static final List<String> TEXTS =
      List.of("s", "t", "shared", "\"\"", "\"a b\"", "\"\\u00e9\"", "\"\\u20ac1\"", "null");

  /** T stands for a string, and N for a small number. */
  private static final List<String> STATEMENTS =
      List.of(
          "b.append((String) T);",
          "b.append((char) (N * 40 + 100));",
          "b.append(N).append(N * 10_000_000_000L).append(b.capacity());",
          "b.setLength(N);",
          "t = b.toString(); b = new StringBuilder(N);",
          "s = t.substring(N, Math.min(t.length(), 3 * N)); log.append(s == t);",
          "log.append(t.substring(0, t.length()) == t).append(b.toString() == b.toString());",
          "log.append(s.charAt(N)).append(s.length()).append(t.isEmpty());",
          "log.append(s.equals(T)).append(s.hashCode()).append(t.indexOf(' ', N));",
          "log.append(t.startsWith(T)).append(t.indexOf((String) T)).append(s.compareTo(T));",
          "s = String.format(\"%s|%-4s|%3s%%\", T, N, 7L * N);",
          "s = String.format(\"%s %s %0s\", T, 0.5);",
          "t = Integer.toString(N) + Long.toBinaryString(N) + Integer.toHexString(N);",
          "t = s + N + T;",
          "log.append(t.split(\" \").length).append(t.intern() == t).append(t.getBytes().length);",
          "synchronized (t) { log.append(t.toUpperCase()); }",
          "System.arraycopy(a, N, a, N, N); log.append(Arrays.toString(a));");

  static RandomTextUse draw(Random random) {
    return new RandomTextUse(statements(random), statements(random));
  }

  private static String statements(Random random) {
    return Stream.generate(() -> STATEMENTS.get(random.nextInt(STATEMENTS.size())))
        .limit(8)
        .map(
            form ->
                Stream.of(form.split("\\b"))
                    .map(
                        word ->
                            switch (word) {
                              case "T" -> TEXTS.get(random.nextInt(TEXTS.size()));
                              case "N" -> String.valueOf(random.nextInt(6) - 1);
                              default -> word;
                            })
                    .collect(joining()))
        .map(
            "try { %s } catch (RuntimeException e) { log.append(e.getClass().getName()); }\n"
                ::formatted)
        .collect(joining());
  }

  String members() {
    String thread =
        """
        @Actor public void %1$s() {
          String s = shared, t = "seed " + s.length();
          StringBuilder b = new StringBuilder(), log = new StringBuilder();
          int[] a = {1, 2, 3, 4, 5};
          %2$s
          %1$s = log + s + t + b;
          %3$s
        }
        """;
    return "volatile String shared = \"start here\"; String first, second;"
        + thread.formatted("first", first, "shared = t;")
        + thread.formatted("second", second, "")
        + "@Arbiter public void end(L_Result r) { r.r1 = (first + second).hashCode(); }";
  }
}
