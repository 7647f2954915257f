package io.lockstress.rewrite.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Sites;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.Subject;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.invoke.VarHandle;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * A variant written back into the subject's source, for people to read and keep.
 *
 * @param files each file's new text, by path
 * @param snippets the new expression for each changed site
 * @param declarations the handles that those expressions need
 * @param unwritten the changed sites that have no one-for-one form, such as a store used as a value
 */
public record SourceVariant(
    Map<String, String> files,
    Map<Site, String> snippets,
    List<String> declarations,
    Set<Site> unwritten) {
  private static final String FENCE = "VarHandle.fullFence();";

  public static SourceVariant of(Subject subject, Variant variant) {
    SourceVariant result =
        new SourceVariant(
            new LinkedHashMap<>(),
            new HashMap<>(),
            new ArrayList<>(),
            new HashSet<>(variant.changedSites()));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null || subject.sources().isEmpty()) {
      return result;
    }
    Map<URI, String> paths = new HashMap<>();
    List<JavaFileObject> inputs = new ArrayList<>();
    subject
        .sources()
        .forEach(
            (path, text) -> {
              inputs.add(input(inputs.size(), text));
              paths.put(inputs.get(inputs.size() - 1).toUri(), path);
            });
    String classpath =
        subject.classes().files().stream().map(Path::toString).collect(joining(File.pathSeparator));
    JavacTask task =
        (JavacTask)
            compiler.getTask(
                Writer.nullWriter(),
                null,
                ignored -> {},
                List.of("-proc:none", "-cp", classpath, "-sourcepath", ""),
                null,
                inputs);
    Map<CompilationUnitTree, SourceText> texts = new LinkedHashMap<>();
    Function<CompilationUnitTree, String> pathOf =
        unit -> requireNonNull(paths.get(unit.getSourceFile().toUri()));
    try {
      task.parse()
          .forEach(
              unit ->
                  texts.put(
                      unit,
                      new SourceText(
                          unit,
                          Trees.instance(task).getSourcePositions(),
                          requireNonNull(subject.sources().get(pathOf.apply(unit))))));
      task.analyze();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Site> sites = Sites.of(subject);
    texts.forEach(
        (unit, text) ->
            result.edit(
                text,
                Use.in(unit, Trees.instance(task)),
                sites.stream().filter(site -> site.path().equals(pathOf.apply(unit))).toList(),
                variant,
                new UseWriter(task, texts, text)));
    texts.forEach(
        (unit, text) -> {
          result.files.put(pathOf.apply(unit), text.whole());
          result.declarations.addAll(text.addedMembers());
        });
    return result;
  }

  /** Whether the files are the whole variant. */
  public boolean isComplete() {
    return !files.isEmpty() && unwritten.isEmpty();
  }

  /** Whether they are the variant, but for updates that stay stronger, which does no harm. */
  public boolean isUsableFor(Variant variant) {
    return !files.isEmpty()
        && unwritten.stream()
            .allMatch(
                site ->
                    site.operation() == Site.Operation.UPDATE
                        && site.written().isAtLeast(variant.orderOf(site)));
  }

  private void edit(
      SourceText text, List<Use> uses, List<Site> sites, Variant variant, UseWriter writer) {
    Map<Use, Map<Site.Operation, Site>> matched = new HashMap<>();
    for (Site site : sites) {
      uses.stream()
          .filter(
              use ->
                  use.canBe(site, text)
                      && !matched.getOrDefault(use, Map.of()).containsKey(site.operation()))
          .findFirst()
          .ifPresent(
              use ->
                  matched
                      .computeIfAbsent(use, key -> new EnumMap<>(Site.Operation.class))
                      .put(site.operation(), site));
    }
    for (Use use : uses) {
      Collection<Site> own = matched.getOrDefault(use, Map.of()).values();
      if (own.size() == use.operations().size()
          && own.stream().anyMatch(unwritten::contains)
          && rewrite(text, use, own, variant, writer)) {
        unwritten.removeAll(own);
      }
    }
  }

  private boolean rewrite(
      SourceText text, Use use, Collection<Site> own, Variant variant, UseWriter writer) {
    Tree expression = use.path().getLeaf();
    if (own.stream().anyMatch(variant.orders()::containsKey)) {
      Optional<String> replacement =
          expression instanceof MethodInvocationTree
              ? writer.writeCall(use, own.iterator().next(), variant.orderOf(own.iterator().next()))
              : writer.write(
                  use,
                  own.stream()
                      .collect(
                          toMap(
                              Site::operation,
                              site ->
                                  site.callee().onAHandle(variant.orderOf(site)).orElseThrow())));
      if (replacement.isEmpty()) {
        return false;
      }
      text.replace(expression, replacement.get());
      own.forEach(site -> snippets.put(site, replacement.get()));
    }
    if (own.stream().anyMatch(variant.fencedAfter()::contains)) {
      TreePath statement = use.statement();
      Tree around = statement.getParentPath().getLeaf();
      if (!(statement.getLeaf() instanceof ExpressionStatementTree whole)
          || !whole.getExpression().equals(expression)
          || around instanceof ForLoopTree) {
        return false;
      }
      own.forEach(site -> snippets.put(site, text.of(whole) + " " + FENCE));
      text.addImport(VarHandle.class);
      text.replace(
          whole,
          around instanceof BlockTree
              ? text.of(whole) + "\n" + text.indentOf(whole) + FENCE
              : "{ " + text.of(whole) + " " + FENCE + " }");
    }
    return true;
  }

  private static JavaFileObject input(int number, String text) {
    return new SimpleJavaFileObject(
        URI.create("memory:/" + number + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
        return !simpleName.endsWith("-info");
      }
    };
  }
}
