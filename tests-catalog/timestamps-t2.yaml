title: Timestamps on T²
family: timestamps
class: io.lockstress.algorithms.timestamps.NestedCycleTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.7
threads: [2]
lesson: 2
claims:
  total-order: holds
  progress: holds
why: >-
  Two tokens chase each other round a cycle of three nodes, and never hold all three.
