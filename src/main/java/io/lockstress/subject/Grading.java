package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.OutcomeCount;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.StateCase;

/** A test's {@code @Outcome} rules, matched as jcstress does: exact, then pattern, then default. */
public final class Grading implements Oracle {
  private final List<StateCase> cases = new ArrayList<>();

  /** The last rule with no id. The test's own rules come after those of its JCStressMeta. */
  private @Nullable StateCase fallback;

  Grading(ClassPath classes, ClassNode test) {
    Annotations.find(test.visibleAnnotations, JCStressMeta.class)
        .flatMap(meta -> Annotations.value(meta, "value"))
        .ifPresent(shared -> addRulesOf(classes, ((Type) shared).getInternalName()));
    addRulesOf(classes, test.name);
  }

  @Override
  public OutcomeCount grade(String outcome, long count) {
    return first(rule -> rule.matchesExactly(outcome))
        .or(() -> first(rule -> rule.matches(outcome)))
        .or(() -> Optional.ofNullable(fallback))
        .map(rule -> new OutcomeCount(outcome, gradeOf(rule.expect()), rule.description(), count))
        .orElseGet(
            () ->
                new OutcomeCount(
                    outcome, OutcomeCount.Grade.FORBIDDEN, "No @Outcome allows it", count));
  }

  private Optional<StateCase> first(Predicate<StateCase> matches) {
    return cases.stream().filter(matches).findFirst();
  }

  private static OutcomeCount.Grade gradeOf(Expect expect) {
    return switch (expect) {
      case ACCEPTABLE -> OutcomeCount.Grade.ACCEPTABLE;
      case ACCEPTABLE_INTERESTING -> OutcomeCount.Grade.INTERESTING;
      case FORBIDDEN, UNKNOWN -> OutcomeCount.Grade.FORBIDDEN;
    };
  }

  /**
   * Both the annotation and its container are inherited, each from the nearest class that has it.
   */
  private void addRulesOf(ClassPath classes, String name) {
    nearest(classes, name, Outcome.Outcomes.class)
        .flatMap(all -> Annotations.value(all, "value"))
        .ifPresent(rules -> ((List<?>) rules).forEach(rule -> add(name, (AnnotationNode) rule)));
    nearest(classes, name, Outcome.class).ifPresent(rule -> add(name, rule));
  }

  private static Optional<AnnotationNode> nearest(ClassPath classes, String name, Class<?> type) {
    return classes.hierarchy(name).stream()
        .flatMap(owner -> Annotations.find(owner.visibleAnnotations, type).stream())
        .findFirst();
  }

  private void add(String owner, AnnotationNode rule) {
    Expect expect = Expect.valueOf(Annotations.enumValue(rule, "expect").orElseThrow());
    String description = (String) Annotations.value(rule, "desc").orElse("");
    for (Object id : (List<?>) Annotations.value(rule, "id").orElse(List.of(""))) {
      try {
        StateCase parsed = new StateCase(Pattern.compile((String) id), expect, description);
        if (parsed.matchPattern().isEmpty()) {
          fallback = parsed;
        } else {
          cases.add(parsed);
        }
      } catch (PatternSyntaxException e) {
        throw new BadInputException(
            owner.replace('/', '.')
                + ": the @Outcome id '"
                + id
                + "' is not a regular expression: "
                + e.getDescription(),
            e);
      }
    }
  }
}
