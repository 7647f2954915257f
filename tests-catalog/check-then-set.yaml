title: Check the other flag, then set one's own
family: two-thread
class: io.lockstress.algorithms.twothread.CheckThenSet
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
fixed-threads: true
lesson: 1
claims:
  exclusion: fails
  progress: holds
why: >-
  Both threads can see the other flag down before either raises its own. No ordering of the
  accesses helps, because the fault is in the algorithm.
