title: Test-and-set
family: spin-locks
class: io.lockstress.algorithms.spin.TestAndSet
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2, 3]
lesson: 1
claims:
  exclusion: holds
  progress: holds
  starvation-free: fails
why: >-
  One atomic swap serves any number of threads. The lock has no memory of who waits, so one thread
  can lose every race.
