package io.lockstress.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.lockstress.results.Check;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The lines of {@code jdk-code.txt}. Each is a topic, and code that must give in the explorer what
 * it gives on this JVM. In brackets after the topic stand the first release that compiles it, the
 * differences that it must record, "unsupported" if it must end the check, and "sc" if it has too
 * many executions under a weak model.
 */
public final class JdkCode {
  private static final Pattern TAG = Pattern.compile("\\[(\\w+)]");

  /** These come with waiting and with the clock, and have tests of their own. */
  private static final Set<Difference> OF_SCHEDULING =
      EnumSet.range(Difference.UNQUEUED_WAITERS, Difference.FINAL_FIELDS);

  private static final String SHARED =
      """
      import java.io.*;
      public class Cases {
        record Pair(int left, String right) {}
        enum Colour { RED, GREEN }
        static class Broken { static int value = Integer.parseInt("x"); }
        @Deprecated public static class Counted implements Cloneable {
          static Counted none;
          private long count = 3;
          Counted next;
          public Counted() {}
          @Deprecated public int twice(int number) { return 2 * number; }
          @Override public Counted clone() throws CloneNotSupportedException { return (Counted) super.clone(); }
        }
        interface Code { Object run() throws Throwable; }
        @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
        @java.lang.annotation.Target({java.lang.annotation.ElementType.TYPE_USE, java.lang.annotation.ElementType.METHOD,
            java.lang.annotation.ElementType.PARAMETER, java.lang.annotation.ElementType.RECORD_COMPONENT})
        @interface Mark { String value() default "é"; long size() default 0; Colour[] colours() default {}; }
        sealed interface Shape<T> {}
        @Mark(size = 1L << 40, colours = Colour.GREEN) public record Marked(@Mark("part") int part) implements Shape<String>, Serializable {
          @Mark <T extends Number> int twice(@Mark List<? super T> list) { return 0; }
        }
        public static class Words extends ListResourceBundle {
          @Override protected Object[][] getContents() { return new Object[][] {{"yes", "oui"}}; }
        }
        static class Own extends ClassLoader {
          final List<String> asked = new ArrayList<>();
          Own() { super(null); }
          static byte[] bytesOf(String name) { return Base64.getDecoder().decode(name.equals("Plugin") ? PLUGIN : PART); }
          Class<?> define(byte[] file) { return defineClass(null, file, 0, file.length); }
          @Override protected Class<?> findClass(String name) throws ClassNotFoundException {
            asked.add(name);
            if (!name.startsWith("P")) throw new ClassNotFoundException(name);
            return define(bytesOf(name));
          }
        }
        static String thrown(Code code) {
          try { code.run(); return " nothing "; } catch (Throwable e) { return " " + e.getClass().getName() + " "; }
        }
        static String failure(Code code) {
          try { return " " + code.run(); } catch (Throwable e) { return " " + e; }
        }
        static sun.misc.Unsafe unsafe() throws Exception {
          java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
          field.setAccessible(true);
          return (sun.misc.Unsafe) field.get(null);
        }
      """;

  private static final String CASE =
      """
      @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE) public static class Case%d {
        Object result;
        @Arbiter public void end(L_Result r) { r.r1 = result; }
        @Actor public void only() {
          try { result = String.valueOf(compute()); } catch (Throwable e) { result = e.getClass().getName(); }
        }
        Object compute() throws Throwable { %s }
      }
      """;

  /** One line, compiled. */
  record Case(String topic, Subject subject) {
    /** How the explorer fails to do what the line says, if it does. */
    Optional<String> mismatch() throws ReflectiveOperationException, InterruptedException {
      List<String> tags = tagsOf(topic);
      Check check = Fixtures.explore(subject, tags.contains("sc") ? Model.SC : Model.ARM);
      if (tags.contains("unsupported")) {
        return Optional.of(topic + ": " + Fixtures.outcomes(check) + check.verdicts())
            .filter(report -> !check.isUndecided() || !report.contains("no model"));
      }
      Program program = Program.of(Fixtures.experiment(subject, "as-written", 2), false);
      Set<String> real = new RealThreads(program).sample(1, Duration.ofMinutes(1));
      if (check.isUndecided() || !Fixtures.outcomes(check).equals(real)) {
        return Optional.of(
            "%s: this JVM gives%n%s, but the explorer%n%s %s"
                .formatted(
                    topic,
                    real,
                    Fixtures.outcomes(check),
                    check.isUndecided() ? check.verdicts().get(0) : ""));
      }
      Set<String> met =
          requireNonNull(check.search()).encounters().stream()
              .map(Encounter::difference)
              .filter(difference -> !OF_SCHEDULING.contains(difference))
              .map(Difference::name)
              .collect(toSet());
      Set<String> wanted = tags.stream().filter(tag -> tag.matches("[A-Z_]+")).collect(toSet());
      return Optional.of(topic + ": it recorded " + met).filter(report -> !met.equals(wanted));
    }
  }

  private JdkCode() {}

  /** The lines that this JDK can compile, and whose topics match. */
  static List<Case> compile(Path folder, String topics) throws IOException {
    List<String> names = new ArrayList<>();
    StringBuilder source = new StringBuilder(SHARED + ClassFiles.asConstants());
    try (InputStream in = requireNonNull(JdkCode.class.getResourceAsStream("/jdk-code.txt"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] parts = line.split(" # ", 2);
        if (parts[0].matches(topics)
            && tagsOf(parts[0]).stream()
                .filter(tag -> tag.matches("\\d+"))
                .allMatch(since -> Integer.parseInt(since) <= Runtime.version().feature())) {
          source.append(CASE.formatted(names.size(), parts[1]));
          names.add(parts[0]);
        }
      }
    }
    Path file = Fixtures.source(folder, "Cases", source + "}");
    Map<String, Subject> byNumber =
        new Targets(List.of(), false)
            .resolve(file.toString()).stream()
                .collect(
                    Collectors.toMap(
                        found -> found.id().replaceAll("\\D", ""),
                        found -> found,
                        (one, other) -> one));
    List<Case> cases = new ArrayList<>();
    for (String topic : names) {
      cases.add(new Case(topic, requireNonNull(byNumber.get(String.valueOf(cases.size())))));
    }
    return cases;
  }

  private static List<String> tagsOf(String topic) {
    return TAG.matcher(topic).results().map(tag -> tag.group(1)).toList();
  }

  /** Tries the lines on another JDK, in the folder that is given, and prints what went wrong. */
  public static void main(String[] arguments) throws Exception {
    List<Case> cases = compile(Path.of(arguments[0]), arguments.length > 1 ? arguments[1] : ".*");
    int wrong = 0;
    for (Case line : cases) {
      Optional<String> mismatch = line.mismatch();
      mismatch.ifPresent(System.out::println);
      wrong += mismatch.isPresent() ? 1 : 0;
    }
    System.out.println(wrong + " of " + cases.size() + " lines differ");
    System.exit(Math.min(1, wrong));
  }
}
