title: A counter that reads, then writes
family: counters
class: io.lockstress.algorithms.counters.RacyCounter
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.2
threads: [2]
lesson: 1
claims:
  counts: fails
  progress: holds
why: >-
  Two threads can read the same value before either writes. Volatile orders the two steps but does
  not join them, so updates are lost in every mode.
