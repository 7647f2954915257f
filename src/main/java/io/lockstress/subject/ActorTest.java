package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Result;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/**
 * A jcstress test, as its annotations describe it.
 *
 * @param state the class that actors share, which is often the test itself
 * @param signal set only in termination mode
 */
public record ActorTest(
    String name,
    String state,
    @Nullable String result,
    List<MethodNode> actors,
    @Nullable MethodNode arbiter,
    @Nullable MethodNode signal,
    Grading grading) {
  /** The outcomes of termination mode. */
  public static final String TERMINATED = "TERMINATED";

  public static final String STALE = "STALE";
  public static final String ERROR = "ERROR";

  public static boolean isTest(ClassNode type) {
    return Annotations.has(type, JCStressTest.class);
  }

  public static ActorTest read(ClassPath classes, String name) {
    ClassNode test = classes.get(name);
    List<MethodNode> actors = annotated(test, Actor.class);
    MethodNode arbiter = annotated(test, Arbiter.class).stream().findFirst().orElse(null);
    MethodNode signal = annotated(test, Signal.class).stream().findFirst().orElse(null);
    String state = name;
    String result = null;
    for (MethodNode method : test.methods) {
      if (actors.contains(method) || method == arbiter || method == signal) {
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
          Optional<ClassNode> type = classes.find(parameter.getInternalName());
          if (type.isPresent() && Annotations.has(type.get(), Result.class)) {
            result = type.get().name;
          } else if (type.isPresent() && Annotations.has(type.get(), State.class)) {
            state = type.get().name;
          } else if (method != signal || !parameter.equals(Type.getType(Thread.class))) {
            throw invalid(
                name,
                method.name
                    + " takes a "
                    + parameter.getClassName()
                    + ", which is neither a @State nor a @Result");
          }
        }
      }
    }
    if (actors.isEmpty()) {
      throw invalid(name, "it has no @Actor");
    }
    if (result == null && signal == null) {
      throw invalid(name, "no actor or arbiter takes a @Result, and it has no @Signal");
    }
    return new ActorTest(name, state, result, actors, arbiter, signal, new Grading(classes, test));
  }

  public boolean isTermination() {
    return signal != null;
  }

  /** The class that jcstress's annotation processor generates for this test. */
  public String runner() {
    return name.replace('$', '_') + "_jcstress";
  }

  private static List<MethodNode> annotated(ClassNode test, Class<?> annotation) {
    return test.methods.stream()
        .filter(method -> Annotations.find(method.visibleAnnotations, annotation).isPresent())
        .toList();
  }

  private static BadInputException invalid(String name, String cause) {
    return new BadInputException(
        name.replace('/', '.') + " is not a valid jcstress test: " + cause);
  }
}
