package io.lockstress.reproduce;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.lockstress.report.FaultText;
import io.lockstress.report.Phrases;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import io.lockstress.results.ShellWords;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Variant;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Resources;
import io.lockstress.subject.Subject;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a finding as a small Maven project that runs under stock jcstress. */
public final class Export {
  private static final String PACKAGE = "repro";

  private Export() {}

  static String template(String name) {
    return Resources.find("io/lockstress/reproduce/" + name + ".txt").orElseThrow();
  }

  public static void write(Finding finding, Experiment experiment, Path folder) {
    Subject subject = experiment.subject();
    if (experiment.isProgram()) {
      throw new BadInputException(
          subject.id()
              + " is a whole program, which jcstress cannot run, so there is nothing to export");
    }
    SourceVariant source = SourceVariant.of(subject, Variant.of(subject, experiment.mode()));
    if (!source.isComplete()) {
      throw new BadInputException(
          source.files().isEmpty()
              ? "An export needs the source of "
                  + subject.id()
                  + ", and the run had only its bytecode"
              : "The mode "
                  + experiment.mode()
                  + " cannot be written as source at "
                  + source.unwritten().stream()
                      .map(Site::where)
                      .sorted()
                      .distinct()
                      .collect(joining(", ")));
    }
    String[] present = folder.toFile().list();
    if (present != null && present.length > 0) {
      throw new BadInputException(folder + " is not empty, and an export overwrites nothing");
    }
    ExportedTest test = new ExportedTest(experiment, finding.verdict().plan());
    Map<String, String> files = new TreeMap<>(test.files());
    source
        .files()
        .forEach(
            (path, text) -> {
              if (files.put(fileNameFor(path, text), text) != null) {
                throw new BadInputException(
                    "An export puts all files in one package, and two are called "
                        + fileNameFor(path, text));
              }
            });
    Set<String> packages =
        subject.ownClasses().stream()
            .filter(name -> name.contains("/"))
            .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
            .collect(toSet());
    files.forEach(
        (name, text) ->
            AtomicFiles.write(
                folder.resolve("src/main/java/" + PACKAGE + "/" + name),
                repackaged(text, packages)));
    AtomicFiles.write(folder.resolve("pom.xml"), template("pom"));
    AtomicFiles.write(
        folder.resolve("README.md"),
        template("readme")
            .replace("{test}", ShellWords.QUOTE + PACKAGE + "." + test.name() + ShellWords.QUOTE)
            .replace("{caveats}", caveats(finding))
            .replace(
                "{finding}",
                finding.topic()
                    + ", "
                    + Phrases.evidence(finding.check(), finding.verdict())
                    + " on "
                    + finding.check().platform().label()
                    + ".\n\n"
                    + FaultText.of(finding.fault()).indent(4)));
  }

  /** The compiler that Maven runs wants a public class in a file of its name. */
  private static String fileNameFor(String path, String text) {
    Matcher declared =
        Pattern.compile("(?m)^public\\s+(?:\\w+\\s+)*?(?:class|interface|enum|record)\\s+(\\w+)")
            .matcher(text);
    return declared.find()
        ? declared.group(1) + ".java"
        : path.substring(path.lastIndexOf('/') + 1);
  }

  private static String repackaged(String text, Set<String> packages) {
    String body =
        text.replaceFirst("(?m)^\\s*package\\s+[\\w.]+\\s*;\\s*", "")
            .replace("import org.jspecify.annotations.Nullable;\n", "")
            .replace("@Nullable ", "");
    for (String old : packages) {
      body =
          body.replaceAll(
              "(import\\s+(?:static\\s+)?)" + Pattern.quote(old) + "\\.(?=[A-Z*])",
              "$1" + PACKAGE + ".");
    }
    return "package " + PACKAGE + ";\n\n" + body;
  }

  private static String caveats(Finding finding) {
    Check check = finding.check();
    return (check.platform().isModel()
            ? "\n"
                + "This was found in a model. It shows only on a JVM and a CPU that really"
                + " reorder in that way.\n"
            : "")
        + (check.hasNoise()
            ? "\n"
                + "This was found with random yields before shared accesses. Without them it may"
                + " be far rarer.\n"
            : "")
        + (finding.fault().hangs() && finding.verdict().claim() != Claim.OUTCOMES
            ? "\nThis is a hang: jcstress reports a timeout, or never returns.\n"
            : "")
        + "\njcstress runs the test only on a machine with at least "
        + check.threads()
        + " cores.\n";
  }
}
