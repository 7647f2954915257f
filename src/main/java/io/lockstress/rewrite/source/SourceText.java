package io.lockstress.rewrite.source;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A source file with edits, each of which can be made of the edits inside it. */
final class SourceText {
  private record Edit(int end, String text) {}

  final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final String original;
  private final NavigableMap<Integer, Edit> edits = new TreeMap<>();
  private final Map<Tree, Set<String>> members = new LinkedHashMap<>();
  private final Set<String> imports = new TreeSet<>();

  SourceText(CompilationUnitTree unit, SourcePositions positions, String original) {
    this.unit = unit;
    this.positions = positions;
    this.original = original;
  }

  int firstLine(Tree tree) {
    return (int) unit.getLineMap().getLineNumber(start(tree));
  }

  int lastLine(Tree tree) {
    return (int) unit.getLineMap().getLineNumber(end(tree) - 1L);
  }

  String indentOf(Tree tree) {
    return original
        .substring(original.lastIndexOf('\n', start(tree)) + 1, start(tree))
        .replaceFirst("\\S.*", "");
  }

  String of(Tree tree) {
    return between(start(tree), end(tree));
  }

  void replace(Tree tree, String text) {
    edits.subMap(start(tree), end(tree)).clear();
    edits.put(start(tree), new Edit(end(tree), text));
  }

  void addMember(Tree type, String declaration) {
    members.computeIfAbsent(type, key -> new LinkedHashSet<>()).add(declaration);
  }

  void addImport(Class<?> type) {
    String line = "import " + type.getName() + ";";
    if (!original.contains(line)) {
      imports.add(line);
    }
  }

  List<String> addedMembers() {
    return members.values().stream().flatMap(Set::stream).toList();
  }

  String whole() {
    members.forEach(
        (type, declarations) -> {
          String indent = indentOf(type);
          edits.put(
              end(type) - 1,
              new Edit(
                  end(type),
                  declarations.stream().map(line -> "\n" + indent + "  " + line).collect(joining())
                      + "\n"
                      + indent
                      + "}"));
        });
    int header = unit.getPackage() == null ? 0 : end(unit.getPackage());
    String added = String.join("\n", imports);
    return original.substring(0, header)
        + (added.isEmpty() ? "" : header == 0 ? added + "\n" : "\n\n" + added)
        + between(header, original.length());
  }

  private String between(int from, int to) {
    StringBuilder text = new StringBuilder();
    int at = from;
    for (Map.Entry<Integer, Edit> edit : edits.subMap(from, to).entrySet()) {
      text.append(original, at, edit.getKey()).append(edit.getValue().text);
      at = edit.getValue().end;
    }
    return text.append(original, at, to).toString();
  }

  private int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  private int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }
}
