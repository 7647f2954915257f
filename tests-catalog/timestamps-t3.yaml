title: Timestamps on T³
family: timestamps
class: io.lockstress.algorithms.timestamps.NestedCycleTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.7
threads: [3]
lesson: 3
claims:
  total-order: holds
  progress: holds
why: >-
  Two threads share a small cycle. A third moves on to the next one, so at most two of the three
  cycles are in use.
