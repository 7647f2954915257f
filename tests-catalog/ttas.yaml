title: Test-and-test-and-set
family: spin-locks
class: io.lockstress.algorithms.spin.TestAndTestAndSet
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2, 3]
lesson: 2
claims:
  exclusion: holds
  progress: holds
  starvation-free: fails
why: >-
  Waiters read from their own caches and swap only when the lock looks free. It is no fairer than
  test-and-set.
