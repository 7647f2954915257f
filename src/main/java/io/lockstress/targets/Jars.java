package io.lockstress.targets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lockstress.results.BadInputException;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Usage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.Opcodes;

/** Picks the classes of a jar that are meant to be tested. */
final class Jars {
  private static final String ENDING = ".class";

  /** What a jar holds: the classes to test, and how many others there are. */
  record Content(List<String> subjects, int others) {}

  private Jars() {}

  /**
   * A jar of jcstress tests bundles their libraries too, so it gives its tests and nothing else.
   */
  static Content of(Path jar, ClassPath classes, Usage usage) {
    List<String> all = new ArrayList<>();
    List<String> tests = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String file = entry.getName();
        if (file.endsWith(ENDING) && !file.contains("-")) {
          String name = file.substring(0, file.length() - ENDING.length());
          all.add(name);
          try (InputStream code = zip.getInputStream(entry)) {
            if (new String(code.readAllBytes(), ISO_8859_1).contains("/JCStressTest;")
                && ActorTest.isTest(classes.get(name))) {
              tests.add(name);
            }
          }
        }
      }
    } catch (IOException e) {
      throw BadInputException.of("Cannot read the jar " + jar, e);
    }
    List<String> subjects =
        (tests.isEmpty()
                ? all.stream().filter(name -> isSubject(classes, name, usage))
                : tests.stream())
            .sorted()
            .toList();
    return new Content(subjects, tests.isEmpty() ? all.size() - subjects.size() : 0);
  }

  private static boolean isSubject(ClassPath classes, String name, Usage usage) {
    try {
      return (classes.get(name).access & Opcodes.ACC_PUBLIC) != 0
          && (usage.kind().equals(Usage.OBJECT)
              ? Candidates.isPlain(classes, name)
              : Candidates.hasShape(classes, name, usage));
    } catch (BadInputException needsAnotherJar) {
      return false;
    }
  }
}
