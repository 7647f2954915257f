title: Strict alternation
family: two-thread
class: io.lockstress.algorithms.twothread.StrictTurns
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
fixed-threads: true
lesson: 4
claims:
  exclusion: holds
  progress: fails
  starvation-free: fails
why: >-
  The turn passes only on release. Once one thread stops coming, the other waits for ever at a
  free lock, which the lecture calls starvation and the book calls deadlock.
