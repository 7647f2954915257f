title: Peterson's lock on an atomic array
family: two-thread
class: io.lockstress.algorithms.twothread.AtomicArrayPeterson
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
fixed-threads: true
lesson: 6
doorway: victim
breaks-in: [acq-rel, opaque, plain]
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
  starvation-free: holds
  bounded-overtaking: holds
why: >-
  An atomic array gives each flag the volatile ordering that the elements of a Java array lack.
