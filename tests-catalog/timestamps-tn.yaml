title: Timestamps on Tⁿ
family: timestamps
class: io.lockstress.algorithms.timestamps.NestedCycleTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.7
threads: [4]
lesson: 4
claims:
  total-order: holds
  progress: holds
why: >-
  The same rule at every level serves n threads with 3ⁿ⁻¹ labels.
