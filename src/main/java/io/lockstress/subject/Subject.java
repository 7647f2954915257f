package io.lockstress.subject;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.results.SubjectInfo;
import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.objectweb.asm.Opcodes;

/**
 * A class to be tested, with its code and its claims.
 *
 * @param className with slashes
 * @param ownClasses the class and the helpers that it uses, which access modes rewrite
 * @param sources source text by path, such as {@code com/example/Lock.java}
 * @param target the arguments that name it on a command line
 */
public record Subject(
    Entry entry,
    String className,
    Kind kind,
    ClassPath classes,
    List<String> ownClasses,
    Map<String, String> sources,
    List<String> target,
    boolean builtIn) {

  public static Subject of(
      Entry entry,
      String className,
      Kind kind,
      ClassPath classes,
      Function<String, Optional<String>> sourceAt,
      List<String> target,
      boolean builtIn) {
    Map<String, String> sourceFiles = References.closure(classes, className);
    List<String> own = List.copyOf(sourceFiles.keySet());
    if (own.size() > References.MAX_CLASSES && !kind.isProgram()) {
      throw new BadInputException(
          className.replace('/', '.')
              + " reaches more than the limit of "
              + References.MAX_CLASSES
              + " classes");
    }
    Map<String, String> sources = new LinkedHashMap<>();
    for (String name : own) {
      String path = name.substring(0, name.lastIndexOf('/') + 1) + sourceFiles.get(name);
      sourceAt.apply(path).ifPresent(text -> sources.put(path, text));
    }
    Subject subject = new Subject(entry, className, kind, classes, own, sources, target, builtIn);
    subject.requireCheckable();
    return subject;
  }

  /** The same class under another id, with each of its claims expected to hold. */
  public Subject asRepaired(String id) {
    Map<Claim, Expectation> hold = new EnumMap<>(Claim.class);
    claims().keySet().stream()
        .filter(claim -> !claim.isFairness())
        .forEach(claim -> hold.put(claim, Expectation.HOLDS));
    Entry repaired =
        new Entry(
            id,
            entry.title(),
            entry.family(),
            entry.lesson(),
            entry.className(),
            "",
            entry.threads(),
            entry.fixedThreads(),
            entry.capacity(),
            null,
            hold,
            List.of(),
            "With the advised orderings.",
            entry.usage());
    return new Subject(repaired, className, kind, classes, ownClasses, sources, target, false);
  }

  public Subject with(ClassPath otherCode) {
    return new Subject(entry, className, kind, otherCode, ownClasses, sources, target, builtIn);
  }

  public String id() {
    return entry.id();
  }

  public List<Integer> usualThreads() {
    return entry.threads().isEmpty() ? kind.usualThreads() : entry.threads();
  }

  /** Whether another thread count would only misuse it. */
  public boolean hasFixedThreads() {
    return kind.hasFixedThreads() || entry.fixedThreads();
  }

  /** An index without a count suggests two threads, unless its entry names more. */
  public boolean isForTwoThreads() {
    return kind.usualThreads().equals(List.of(2))
        && entry.threads().stream().allMatch(count -> count == 2);
  }

  /** The main scenario comes first. */
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return kind.scenarios(threadCounts).stream()
        .filter(
            scenario ->
                !scenario.traits().contains(Scenario.Trait.ONLY_IF_CLAIMED)
                    || claims().containsKey(scenario.onHang()))
        .toList();
  }

  /** Refuses a claim that no scenario of this kind could ever test. */
  private void requireCheckable() {
    List<Scenario> scenarios = scenarios(List.of(Entry.MAX_THREADS));
    for (Claim claim : entry.claims().keySet()) {
      if ((claim != Claim.NO_EXCEPTION || kind.mayThrow())
          && scenarios.stream()
              .noneMatch(
                  scenario ->
                      claim == scenario.onForbidden()
                          || claim == scenario.onHang()
                          || (claim.isFairness() && scenario.isContention()))) {
        throw new BadInputException(
            "Bad catalog entry "
                + id()
                + ": '"
                + claim
                + "' cannot be claimed of this kind of class, whose usual claims are "
                + kind.usualClaims().stream().map(Claim::toString).collect(joining(", ")));
      }
    }
  }

  /**
   * Whether it has a static object, such as a table of thread ids, and so needs the same threads
   * for as long as it is loaded. Any other is better off with new ones, whose thread-locals are
   * freed at once.
   */
  public boolean canRememberThreads() {
    return ownClasses.stream()
        .flatMap(name -> classes.get(name).fields.stream())
        .filter(
            field ->
                (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC))
                    == Opcodes.ACC_STATIC)
        .anyMatch(field -> !field.desc.matches(".|.*(/String|/VarHandle|FieldUpdater|/Unsafe);"));
  }

  public Map<Claim, Expectation> claims() {
    Map<Claim, Expectation> claims = new EnumMap<>(Claim.class);
    claims.putAll(entry.claims());
    if (claims.isEmpty()) {
      kind.usualClaims().forEach(claim -> claims.put(claim, Expectation.HOLDS));
    }
    if (!kind.mayThrow()) {
      claims.putIfAbsent(Claim.NO_EXCEPTION, Expectation.HOLDS);
    }
    return claims;
  }

  public SubjectInfo info() {
    Map<Claim, String> claims = new EnumMap<>(Claim.class);
    claims().forEach((claim, expected) -> claims.put(claim, expected.toString()));
    return new SubjectInfo(
        id(),
        entry.title(),
        entry.family(),
        entry.lesson(),
        entry.className(),
        entry.source(),
        entry.why(),
        claims,
        sources,
        fingerprint(),
        target,
        kind.calls());
  }

  private String fingerprint() {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    sources.values().forEach(text -> content.writeBytes(text.getBytes(UTF_8)));
    if (sources.isEmpty()) {
      ownClasses.forEach(name -> classes.bytes(name).ifPresent(content::writeBytes));
    }
    return UUID.nameUUIDFromBytes(content.toByteArray()).toString().substring(0, 13);
  }
}
