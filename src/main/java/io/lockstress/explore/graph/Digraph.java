package io.lockstress.explore.graph;

import java.util.BitSet;

/** Numbered nodes, each with a run of numbered edges. Some of either may be left out. */
interface Digraph {
  int size();

  /** Those that it has. */
  BitSet nodes();

  int firstEdge(int node);

  int endEdge(int node);

  int target(int edge);

  /** Whether it has an edge, wherever the edge leads. */
  boolean allows(int edge);
}
