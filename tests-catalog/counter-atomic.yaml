title: The counter as one atomic update
family: counters
class: io.lockstress.algorithms.counters.AtomicCounter
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.2
threads: [2]
lesson: 4
claims:
  counts: holds
  progress: holds
why: >-
  The processor reads and writes in one step, so nothing can come between.
