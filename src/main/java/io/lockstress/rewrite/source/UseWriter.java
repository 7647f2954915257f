package io.lockstress.rewrite.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Strength;
import java.lang.invoke.ConstantBootstraps;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Writes the Java for a use with another ordering. Fields and elements go through a handle. */
final class UseWriter {
  private final Trees trees;
  private final Types types;
  private final Map<CompilationUnitTree, SourceText> files;
  private final SourceText text;

  UseWriter(JavacTask task, Map<CompilationUnitTree, SourceText> files, SourceText text) {
    trees = Trees.instance(task);
    types = task.getTypes();
    this.files = files;
    this.text = text;
  }

  /** The new expression for a call; empty if its class has no way to say it. */
  Optional<String> writeCall(Use use, Site site, Strength strength) {
    MethodInvocationTree call = (MethodInvocationTree) use.path().getLeaf();
    Tree parent = use.path().getParentPath().getLeaf();
    if (site.operation() == Site.Operation.FENCE) {
      // The statement's semicolon stays, as an empty statement.
      Tree around = use.statement().getParentPath().getLeaf();
      return Optional.of("/* " + site.field() + " is not needed */")
          .filter(
              comment ->
                  parent instanceof ExpressionStatementTree
                      && !(around instanceof CaseTree rule
                          && rule.getCaseKind() == CaseTree.CaseKind.RULE));
    }
    String receiver =
        call.getMethodSelect() instanceof MemberSelectTree select
            ? text.of(select.getExpression()) + "."
            : "";
    String arguments = call.getArguments().stream().map(text::of).collect(joining(", ", "(", ")"));
    return site.callee()
        .sibling(strength)
        .map(name -> receiver + name + arguments)
        .or(
            () ->
                site.callee()
                    .exchangeInstead(strength)
                    .flatMap(name -> compared(use, site, receiver + name + arguments)));
  }

  /** The expected value is written twice, so it must be a constant or a local variable. */
  private Optional<String> compared(Use use, Site site, String exchange) {
    if (use.path().getParentPath().getLeaf() instanceof ExpressionStatementTree) {
      return Optional.of(exchange);
    }
    List<? extends Tree> arguments = ((MethodInvocationTree) use.path().getLeaf()).getArguments();
    TreePath expected = new TreePath(use.path(), arguments.get(arguments.size() - 2));
    boolean steady =
        expected.getLeaf() instanceof LiteralTree
            || (expected.getLeaf() instanceof IdentifierTree
                && trees.getElement(expected) instanceof VariableElement variable
                && (!variable.getKind().isField()
                    || variable.getModifiers().contains(Modifier.FINAL)));
    TypeKind kind = trees.getTypeMirror(expected).getKind();
    String cast =
        site.route() != Site.Route.HANDLE || !kind.isPrimitive()
            ? ""
            : kind == TypeKind.BOOLEAN ? "(boolean) " : "(long) ";
    return Optional.of("(" + cast + exchange + " == " + text.of(expected.getLeaf()) + ")")
        .filter(written -> steady);
  }

  /** The new expression for a field or an element, given the handle's method for each operation. */
  Optional<String> write(Use use, Map<Site.Operation, String> methods) {
    TypeMirror type = trees.getTypeMirror(use.variable());
    List<String> coordinates = coordinates(use);
    String handle = handle(use);
    String load =
        "("
            + nameOf(type)
            + ") "
            + handle
            + "."
            + methods.get(Site.Operation.LOAD)
            + "("
            + String.join(", ", coordinates)
            + ")";
    Tree parent = use.path().getParentPath().getLeaf();
    if (!use.operations().contains(Site.Operation.STORE)) {
      return Optional.of(
          parent instanceof MemberSelectTree || parent instanceof ArrayAccessTree
              ? "(" + load + ")"
              : load);
    }
    // A handle's store has no value, and an update would evaluate its coordinates twice.
    if (!(parent instanceof ExpressionStatementTree)
        || (use.operations().size() > 1
            && String.join("", coordinates).matches(".*(\\(|\\+\\+|--|=).*"))) {
      return Optional.empty();
    }
    coordinates.add(storedValue(use, load, type));
    return Optional.of(
        handle
            + "."
            + methods.get(Site.Operation.STORE)
            + "("
            + String.join(", ", coordinates)
            + ")");
  }

  private String storedValue(Use use, String load, TypeMirror type) {
    Tree tree = use.path().getLeaf();
    String value;
    if (tree instanceof AssignmentTree assignment) {
      value = text.of(assignment.getExpression());
      if (!type.getKind().isPrimitive()
          || trees.getTypeMirror(new TreePath(use.path(), assignment.getExpression())).getKind()
              == type.getKind()) {
        return value;
      }
    } else if (tree instanceof CompoundAssignmentTree update) {
      String operator =
          update
              .toString()
              .substring(update.getVariable().toString().length())
              .strip()
              .replaceFirst("(?s)=.*", "");
      value = load + " " + operator + " (" + text.of(update.getExpression()) + ")";
    } else {
      value = load + (tree.getKind().name().endsWith("INCREMENT") ? " + 1" : " - 1");
    }
    return "(" + nameOf(type) + ") (" + value + ")";
  }

  private List<String> coordinates(Use use) {
    if (use.variable().getLeaf() instanceof ArrayAccessTree element) {
      return new ArrayList<>(
          List.of(text.of(element.getExpression()), text.of(element.getIndex())));
    }
    Element field = trees.getElement(use.variable());
    if (field.getModifiers().contains(Modifier.STATIC)) {
      return new ArrayList<>();
    }
    return new ArrayList<>(
        List.of(
            use.variable().getLeaf() instanceof MemberSelectTree select
                ? text.of(select.getExpression())
                : self(use, field)));
  }

  /** The innermost enclosing object that has the field. */
  private String self(Use use, Element field) {
    List<TreePath> enclosing = classesAround(use.path());
    for (TreePath type : enclosing) {
      if (types.isSubtype(
          types.erasure(trees.getElement(type).asType()),
          types.erasure(requireNonNull(field.getEnclosingElement()).asType()))) {
        return type.equals(enclosing.get(0))
            ? "this"
            : ((ClassTree) type.getLeaf()).getSimpleName() + ".this";
      }
    }
    return "this";
  }

  /** Declares the handle where it is needed, and returns its name as seen from the use. */
  private String handle(Use use) {
    List<TreePath> enclosing = classesAround(use.path());
    if (use.variable().getLeaf() instanceof ArrayAccessTree element) {
      String array =
          nameOf(trees.getTypeMirror(new TreePath(use.variable(), element.getExpression())));
      return declare(
          enclosing.get(enclosing.size() - 1),
          array.replace("[]", "Array"),
          "MethodHandles.arrayElementVarHandle(" + array + ".class)");
    }
    Element field = trees.getElement(use.variable());
    TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
    TreePath home = trees.getPath(owner);
    requireNonNull(files.get(home.getCompilationUnit())).addImport(ConstantBootstraps.class);
    String finder =
        field.getModifiers().contains(Modifier.STATIC) ? "staticFieldVarHandle" : "fieldVarHandle";
    String name =
        declare(
            home,
            use.field(),
            "ConstantBootstraps."
                + finder
                + "(MethodHandles.lookup(), \""
                + use.field()
                + "\", VarHandle.class, "
                + owner.getSimpleName()
                + ".class, "
                + nameOf(field.asType())
                + ".class)");
    return enclosing.stream().anyMatch(type -> type.getLeaf().equals(home.getLeaf()))
        ? name
        : nameOf(owner.asType()) + "." + name;
  }

  private String declare(TreePath type, String stem, String initialiser) {
    String name =
        stem.replaceAll("(?<=[a-z0-9])(?=[A-Z])|\\.", "_").toUpperCase(Locale.ROOT) + "_HANDLE";
    SourceText file = requireNonNull(files.get(type.getCompilationUnit()));
    file.addImport(VarHandle.class);
    file.addImport(MethodHandles.class);
    file.addMember(type.getLeaf(), "static final VarHandle " + name + " = " + initialiser + ";");
    return name;
  }

  private static List<TreePath> classesAround(TreePath path) {
    return Stream.iterate(path, Objects::nonNull, TreePath::getParentPath)
        .filter(at -> at.getLeaf() instanceof ClassTree)
        .toList();
  }

  private String nameOf(TypeMirror type) {
    String name =
        types
            .erasure(type)
            .toString()
            .replaceAll("@[\\w.]+ ", "")
            .replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
    String ownPackage = text.unit.getPackageName() + ".";
    return name.startsWith(ownPackage) ? name.substring(ownPackage.length()) : name;
  }
}
