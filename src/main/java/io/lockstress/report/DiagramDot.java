package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Diagram;

/** A state diagram in Graphviz's language. */
final class DiagramDot {
  private DiagramDot() {}

  static String of(Diagram diagram) {
    StringBuilder dot =
        new StringBuilder(
            """
            digraph states {
              node [shape=box, fontname=monospace];
              start [shape=point];
              start -> s0;
            """);
    for (int state = 0; state < diagram.nodes().size(); state++) {
      Diagram.Node node = diagram.nodes().get(state);
      String label =
          node.lines().stream()
              .map(
                  line ->
                      Phrases.printable(line).replace("\\", "\\\\").replace("\"", "\\\"") + "\\l")
              .collect(joining());
      dot.append("  s")
          .append(state)
          .append(" [label=\"")
          .append(node.isBad() ? "BAD\\l" : "")
          .append(label)
          .append('"')
          .append(node.isFinal() ? ", peripheries=2" : "")
          .append(node.isBad() ? ", color=red, penwidth=3" : "")
          .append("];\n");
    }
    diagram
        .edges()
        .forEach(
            edge ->
                dot.append("  s")
                    .append(edge.from())
                    .append(" -> s")
                    .append(edge.to())
                    .append(" [label=t")
                    .append(edge.thread())
                    .append(edge.onTrace() ? ", color=red, penwidth=3" : "")
                    .append("];\n"));
    return dot + "}\n";
  }
}
