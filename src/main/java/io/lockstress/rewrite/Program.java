package io.lockstress.rewrite;

import static java.util.stream.Collectors.groupingBy;

import io.lockstress.history.Workload;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Oracle;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** The bytecode that an engine runs: a jcstress test, bound to its subject in some variant. */
public record Program(
    Experiment experiment, ClassPath classes, ActorTest test, @Nullable Script script) {
  private static final String ROOM = "io/lockstress/scenarios/Room";

  public static Program of(Experiment experiment, boolean noise) {
    return of(experiment, Variant.of(experiment.subject(), experiment.mode()), noise);
  }

  /** With noise, a thread may pause before any access, inside the critical section too. */
  public static Program of(Experiment experiment, Variant variant, boolean noise) {
    Scenario.Scripts scripts = experiment.scenario().scripts();
    return of(experiment, scripts == null ? null : scripts.script(), variant, noise);
  }

  /** The program for one of the iterations on hardware, which are counted from 0. */
  public static Program toSample(
      Experiment experiment, Variant variant, boolean noise, int iteration) {
    Scenario.Scripts scripts = experiment.scenario().scripts();
    return of(experiment, scripts == null ? null : scripts.toSample(iteration), variant, noise);
  }

  private static Program of(
      Experiment experiment, @Nullable Script script, Variant variant, boolean noise) {
    Subject subject = experiment.subject();
    List<String> rewritten = new ArrayList<>(subject.ownClasses());
    if (noise) {
      rewritten.add(ROOM);
    }
    boolean changed = noise || !variant.equals(Variant.AS_WRITTEN);
    if (!changed && experiment.isProgram()) {
      // Only its own methods are called from outside, and it may reach whole libraries.
      rewritten.retainAll(
          subject.classes().hierarchy(subject.className()).stream()
              .map(type -> type.name)
              .toList());
    }
    Map<String, List<Site>> sites =
        changed
            ? Sites.of(subject.classes(), rewritten).stream().collect(groupingBy(Site::owner))
            : Map.of();
    Map<String, byte[]> output = new HashMap<>();
    List<MethodNode> called = List.of();
    String test = subject.className();
    if (script != null) {
      ScriptClass generated = new ScriptClass(script);
      test = ScriptClass.nameOf(script);
      output.put(test, generated.bytes());
      called = generated.called();
    }
    for (String name : rewritten) {
      ClassRewriter rewriter = new ClassRewriter(subject.classes(), name);
      rewriter.expose(called);
      sites.getOrDefault(name, List.of()).forEach(site -> rewriter.rewrite(site, variant, noise));
      rewriter.addTo(output);
    }
    ClassPath classes = subject.classes().with(output);
    return new Program(experiment, classes, ActorTest.read(classes, test), script);
  }

  public Oracle oracle() {
    return script == null ? test.grading() : script.oracle();
  }

  /** The calls that the explorer chooses from, unless the test has fixed ones. */
  public @Nullable Workload workload() {
    return script == null ? null : script.workload();
  }
}
