title: T³ with scan and label apart
family: timestamps
class: io.lockstress.algorithms.timestamps.ConcurrentCycleTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 5a
threads: [3]
lesson: 5
claims:
  total-order: fails from 3 threads
why: >-
  A thread that labels from an old scan can land on the one node that closes a cycle.
