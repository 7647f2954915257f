package io.lockstress.results;

import java.util.List;
import java.util.Objects;

/** The whole state graph of a small algorithm. State 0 is the initial one. */
public record Diagram(List<Node> nodes, List<Edge> edges) {
  public Diagram {
    Objects.checkIndex(0, nodes.size());
    for (Edge edge : edges) {
      Objects.checkIndex(edge.from(), nodes.size());
      Objects.checkIndex(edge.to(), nodes.size());
    }
  }

  /** A state, described by a few short lines. */
  public record Node(List<String> lines, boolean isFinal, boolean isBad) {}

  /** A step of one thread. */
  public record Edge(int from, int to, int thread, boolean onTrace) {}
}
