title: Unbounded timestamps
family: timestamps
class: io.lockstress.algorithms.timestamps.UnboundedTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.7
threads: [3]
lesson: 1
claims:
  total-order: holds
  progress: holds
why: >-
  Integers are totally ordered, but they need ever more bits. This is the control.
