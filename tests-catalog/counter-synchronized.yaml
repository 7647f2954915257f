title: The counter inside a monitor
family: counters
class: io.lockstress.algorithms.counters.SynchronizedCounter
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.2
threads: [2]
lesson: 3
claims:
  counts: holds
  progress: holds
why: >-
  The monitor does what an explicit lock does, and is released on every path out.
