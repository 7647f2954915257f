package io.lockstress.explore.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * The strongly connected components of a graph, by Pearce's form of Tarjan's method, which keeps
 * one number for each state.
 */
public final class Components {
  /** Is given each component after all that it leads to. */
  public interface Visitor {
    void accept(int component, IntList states);
  }

  private static final int OUTSIDE = Integer.MAX_VALUE;
  private static final int UNSEEN = 0;

  /**
   * Components count down from here, so that a closed state is never the lowest that is reached.
   */
  private static final int FIRST = OUTSIDE - 1;

  private final Digraph graph;

  /** While a state is open, the lowest order that it reaches. Afterwards, its component. */
  private final int[] rank;

  private final IntArrayList open = new IntArrayList();

  /** For each state on the path: itself, its order, and the next edge to look at. */
  private int[] path = new int[3 * 64];

  private int visited;
  private int found;

  public Components(Digraph graph) {
    this.graph = graph;
    rank = new int[graph.size()];
    BitSet nodes = graph.nodes();
    for (int node = nodes.nextClearBit(0);
        node < rank.length;
        node = nodes.nextClearBit(node + 1)) {
      rank[node] = OUTSIDE;
    }
  }

  /** It is negative outside the graph, and until the state's component has been visited. */
  public int of(int state) {
    return rank[state] > visited ? FIRST - rank[state] : -1;
  }

  public void forEach(Visitor visitor) {
    for (int root = 0; root < rank.length; root++) {
      if (rank[root] == UNSEEN) {
        searchFrom(root, visitor);
      }
    }
  }

  private void searchFrom(int root, Visitor visitor) {
    descend(root, 0);
    for (int top = 0; top >= 0; ) {
      top = step(top, visitor);
    }
  }

  /** Goes one state down or up the path, and returns its new top. */
  private int step(int top, Visitor visitor) {
    int state = path[top];
    for (int edge = path[top + 2], end = graph.endEdge(state); edge < end; edge++) {
      int reached = rank[graph.target(edge)];
      if (reached < rank[state] && graph.allows(edge)) {
        if (reached == UNSEEN) {
          path[top + 2] = edge;
          descend(graph.target(edge), top + 3);
          return top + 3;
        }
        rank[state] = reached;
      }
    }
    if (rank[state] == path[top + 1]) {
      close(state, visitor);
    }
    return top - 3;
  }

  private void descend(int state, int top) {
    path = IntArrays.grow(path, top + 3);
    rank[state] = ++visited;
    open.push(state);
    path[top] = state;
    path[top + 1] = visited;
    path[top + 2] = graph.firstEdge(state);
  }

  private void close(int root, Visitor visitor) {
    int start = open.size();
    do {
      rank[open.getInt(--start)] = FIRST - found;
    } while (open.getInt(start) != root);
    visitor.accept(found++, open.subList(start, open.size()));
    open.size(start);
  }
}
