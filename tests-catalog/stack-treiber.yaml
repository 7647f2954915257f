title: A lock-free stack whose nodes carry the size
family: linearizability
class: io.lockstress.algorithms.stacks.TreiberStack
source: Herlihy and Shavit, The Art of Multiprocessor Programming, chapters 3 and 11
lesson: 3
claims:
  linearizable: holds
  progress: holds
why: >-
  Each call takes effect at one moment, when it reads or swaps the top. The order of those
  moments explains every result.
