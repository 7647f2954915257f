package io.lockstress.targets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Makes newcomers' jcstress tests acceptable to its processor, which wants packages and public
 * classes.
 */
final class TestAdaptations {
  static final String PACKAGE = "unpackaged";
  private static final Pattern MUST_BE_PUBLIC =
      Pattern.compile("(.*\\.)?(JCStressTest|State|Result|Actor|Arbiter|Signal)");

  private TestAdaptations() {}

  static void apply(JavaCompiler compiler, List<SourceFile> sources) throws IOException {
    JavacTask task =
        (JavacTask)
            compiler.getTask(
                Writer.nullWriter(), null, ignored -> {}, List.of("-proc:none"), null, sources);
    Map<URI, SourceFile> byUri =
        sources.stream().collect(toMap(SourceFile::toUri, source -> source));
    SourcePositions positions = Trees.instance(task).getSourcePositions();
    List<SourceFile> unpackaged = new ArrayList<>();
    boolean unpackagedTest = false;
    for (CompilationUnitTree unit : task.parse()) {
      SourceFile source = requireNonNull(byUri.get(unit.getSourceFile().toUri()));
      NavigableSet<Integer> hidden = new TreeSet<>();
      new TreeScanner<@Nullable Void, @Nullable Void>() {
        @Override
        public @Nullable Void visitModifiers(ModifiersTree modifiers, @Nullable Void unused) {
          if (Collections.disjoint(
                  modifiers.getFlags(),
                  Set.of(Modifier.PUBLIC, Modifier.PROTECTED, Modifier.PRIVATE))
              && modifiers.getAnnotations().stream()
                  .anyMatch(
                      annotation ->
                          MUST_BE_PUBLIC
                              .matcher(annotation.getAnnotationType().toString())
                              .matches())) {
            hidden.add((int) positions.getStartPosition(unit, modifiers));
          }
          return null;
        }
      }.scan(unit, null);
      hidden.descendingSet().forEach(position -> source.insert(position, "public "));
      if (unit.getPackageName() == null) {
        unpackaged.add(source);
        unpackagedTest |= source.text().contains("JCStressTest");
      }
    }
    if (unpackagedTest) {
      unpackaged.forEach(source -> source.insert(0, "package " + PACKAGE + "; "));
    }
  }
}
