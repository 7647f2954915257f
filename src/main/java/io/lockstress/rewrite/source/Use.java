package io.lockstress.rewrite.source;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import io.lockstress.rewrite.Callee;
import io.lockstress.rewrite.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * An expression of the source that accesses memory, once or, like {@code x++}, twice.
 *
 * @param path the whole expression
 * @param variable the field or the array element, or for a call the call itself
 */
record Use(
    TreePath path,
    TreePath variable,
    Site.Route route,
    Set<Site.Operation> operations,
    String field) {
  private static final Set<Tree.Kind> STEPS =
      EnumSet.of(
          Tree.Kind.PREFIX_INCREMENT,
          Tree.Kind.PREFIX_DECREMENT,
          Tree.Kind.POSTFIX_INCREMENT,
          Tree.Kind.POSTFIX_DECREMENT);

  /** All uses in a file, in the order of evaluation. */
  static List<Use> in(CompilationUnitTree unit, Trees trees) {
    List<Use> uses = new ArrayList<>();
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        super.scan(tree, null);
        if (tree instanceof ExpressionTree) {
          at(new TreePath(getCurrentPath(), tree), trees).ifPresent(uses::add);
        }
        return null;
      }
    }.scan(new TreePath(unit), null);
    return uses;
  }

  private static Optional<Use> at(TreePath path, Trees trees) {
    Tree tree = path.getLeaf();
    if (tree instanceof MethodInvocationTree) {
      return ofCall(path, trees.getElement(path));
    }
    Tree assigned = assignedBy(tree);
    if (assigned == null) {
      return tree.equals(assignedBy(path.getParentPath().getLeaf()))
          ? Optional.empty()
          : ofVariable(path, path, trees, EnumSet.of(Site.Operation.LOAD));
    }
    return ofVariable(
        path,
        new TreePath(path, assigned),
        trees,
        tree instanceof AssignmentTree
            ? EnumSet.of(Site.Operation.STORE)
            : EnumSet.of(Site.Operation.LOAD, Site.Operation.STORE));
  }

  private static @Nullable Tree assignedBy(Tree tree) {
    if (tree instanceof AssignmentTree assignment) {
      return assignment.getVariable();
    }
    if (tree instanceof CompoundAssignmentTree assignment) {
      return assignment.getVariable();
    }
    return STEPS.contains(tree.getKind()) ? ((UnaryTree) tree).getExpression() : null;
  }

  private static Optional<Use> ofVariable(
      TreePath path, TreePath variable, Trees trees, Set<Site.Operation> operations) {
    if (variable.getLeaf() instanceof ArrayAccessTree) {
      return Optional.of(new Use(path, variable, Site.Route.ARRAY, operations, ""));
    }
    Element element =
        variable.getLeaf() instanceof IdentifierTree
                || variable.getLeaf() instanceof MemberSelectTree
            ? trees.getElement(variable)
            : null;
    return element == null || element.getKind() != ElementKind.FIELD
        ? Optional.empty()
        : Optional.of(
            new Use(
                path, variable, Site.Route.FIELD, operations, element.getSimpleName().toString()));
  }

  private static Optional<Use> ofCall(TreePath path, @Nullable Element method) {
    return method == null
        ? Optional.empty()
        : Callee.of(
                String.valueOf(method.getEnclosingElement()).replace('.', '/'),
                method.getSimpleName().toString())
            .map(callee -> new Use(path, path, callee.route(), EnumSet.of(callee.operation()), ""));
  }

  TreePath statement() {
    TreePath at = path;
    while (!(at.getLeaf() instanceof StatementTree) && at.getParentPath() != null) {
      at = at.getParentPath();
    }
    return at;
  }

  /** The compiler gives an instruction a line between its statement's first and its own last. */
  boolean canBe(Site site, SourceText text) {
    return route == site.route()
        && operations.contains(site.operation())
        && (route != Site.Route.FIELD || field.equals(site.field()))
        && text.firstLine(statement().getLeaf()) <= site.line()
        && site.line() <= text.lastLine(path.getLeaf());
  }
}
