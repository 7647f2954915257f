package io.lockstress.explore.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** The strongly connected components of a region, by Tarjan's method with its own stack. */
final class Components {
  /** Is given each component after all that it leads to. */
  interface Visitor {
    void accept(int component, IntList states);
  }

  private static final int OPEN = -1;

  private final Region region;
  private final StateGraph graph;
  private final int[] order;

  /** A state's lowest reachable order while it is open. */
  private final int[] low;

  private final int[] component;
  private final IntArrayList open = new IntArrayList();
  private int visited;
  private int found;

  Components(Region region) {
    this.region = region;
    graph = region.graph();
    order = new int[graph.size()];
    low = new int[graph.size()];
    component = new int[graph.size()];
    Arrays.fill(component, OPEN);
  }

  int of(int state) {
    return component[state];
  }

  void forEach(Visitor visitor) {
    for (int root = 0; root < graph.size(); root++) {
      if (order[root] == 0 && region.contains(root)) {
        searchFrom(root, visitor);
      }
    }
  }

  private void searchFrom(int root, Visitor visitor) {
    IntArrayList path = new IntArrayList();
    IntArrayList nextEdges = new IntArrayList();
    descend(root, path, nextEdges);
    while (!path.isEmpty()) {
      int state = path.topInt();
      int edge = nextEdges.popInt();
      if (edge == graph.endEdge(state)) {
        path.popInt();
        if (low[state] == order[state]) {
          close(state, visitor);
        } else {
          low[path.topInt()] = Math.min(low[path.topInt()], low[state]);
        }
        continue;
      }
      nextEdges.push(edge + 1);
      int target = graph.target(edge);
      if (component[target] == OPEN && region.follows(edge)) {
        if (order[target] == 0) {
          descend(target, path, nextEdges);
        } else {
          low[state] = Math.min(low[state], order[target]);
        }
      }
    }
  }

  private void descend(int state, IntArrayList path, IntArrayList nextEdges) {
    order[state] = ++visited;
    low[state] = visited;
    open.push(state);
    path.push(state);
    nextEdges.push(graph.firstEdge(state));
  }

  private void close(int root, Visitor visitor) {
    int start = open.lastIndexOf(root);
    IntList members = open.subList(start, open.size());
    for (int index = 0; index < members.size(); index++) {
      component[members.getInt(index)] = found;
    }
    visitor.accept(found++, members);
    open.size(start);
  }
}
