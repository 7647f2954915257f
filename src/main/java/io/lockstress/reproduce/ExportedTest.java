package io.lockstress.reproduce;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Plan;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.References;
import io.lockstress.subject.Resources;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import io.lockstress.subject.Subject;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The source files of a finding's jcstress test, and of the fixture that it extends. */
final class ExportedTest {
  private final Subject subject;
  private final Scenario scenario;
  private final @Nullable Script script;

  ExportedTest(Experiment experiment, @Nullable Plan plan) {
    subject = experiment.subject();
    scenario = experiment.scenario();
    Scenario.Scripts scripts = scenario.scripts();
    script = scripts == null ? null : plan == null ? scripts.toSample(0) : scripts.toShow(plan);
  }

  /** The test's name below its package. */
  String name() {
    return script == null
        ? simpleName(subject.className())
        : CaseUtils.toCamelCase(scenario.name(), true, '-') + "Test";
  }

  /** Text by file name. A jcstress test that a user brought needs none. */
  Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    if (script != null) {
      files.put(name() + ".java", ScriptSource.of(script, name(), this::nameOf));
      for (String helper : References.closure(subject.classes(), script.fixture().name).keySet()) {
        String path = helper.replaceFirst("\\$.*", "") + ".java";
        String file = withoutKind(helper).replaceFirst("\\..*", "");
        Resources.source(path)
            .ifPresent(
                text ->
                    files.putIfAbsent(
                        file + ".java", isInKind(helper) ? nested(text, file) : text));
      }
    }
    return files;
  }

  /** A fixture that is nested in its kind's file, as a file of its own. */
  private static String nested(String text, String name) {
    Matcher found =
        Pattern.compile("(?ms)(^  /\\*\\*[^\\n]*\\n)?^  [\\w ]*class " + name + " .*?^  }\\n")
            .matcher(text);
    if (!found.find()) {
      throw new IllegalStateException("The source of " + name + " is missing");
    }
    return text.lines()
            .filter(line -> line.startsWith("import java."))
            .collect(joining("\n", "", "\n\n"))
        + found.group().replaceAll("(?m)^  ", "").replaceFirst("static class", "class");
  }

  private String nameOf(Type type) {
    if (type.getSort() != Type.OBJECT) {
      return type.getClassName();
    }
    String name = type.getInternalName();
    if (subject.ownClasses().contains(name)
        || name.matches(Script.FIXTURES)
        || name.matches("java/lang/\\w+")) {
      return withoutKind(name);
    }
    return name.replace('/', '.').replace('$', '.');
  }

  private static boolean isInKind(String name) {
    return name.startsWith(Script.KINDS);
  }

  private static String withoutKind(String name) {
    return simpleName(isInKind(name) ? name.substring(name.indexOf('$') + 1) : name);
  }

  private static String simpleName(String internalName) {
    return internalName.substring(internalName.lastIndexOf('/') + 1).replace('$', '.');
  }
}
