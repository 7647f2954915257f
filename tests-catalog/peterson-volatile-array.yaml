title: Peterson's lock on a volatile array reference
family: two-thread
class: io.lockstress.algorithms.twothread.VolatileReferencePeterson
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
fixed-threads: true
lesson: 7
claims:
  exclusion: fails on arm
  progress: holds
why: >-
  The flags are plain. On x86 the volatile victim happens to order them. On ARM, lowering the flag
  can overtake the critical section, so explore finds what an x86 run cannot.
