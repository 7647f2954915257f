title: Timestamps with n·2ⁿ labels
family: timestamps
class: io.lockstress.algorithms.timestamps.CompactTimestamps
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 5b
threads: [3, 4]
lesson: 6
claims:
  total-order: holds
  progress: holds
why: >-
  Every pair of threads shares two bits, and either thread can win the pair by setting its own. A
  labelling wins all of its pairs and leaves the others alone.
