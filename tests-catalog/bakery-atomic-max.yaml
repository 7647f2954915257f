title: A Bakery that draws atomically
family: bakeries
class: io.lockstress.algorithms.bakery.AtomicMaxBakery
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 2
doorway: number
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
why: >-
  If drawing a number is one step, numbers are distinct and visible in order. That step is itself
  a critical section, which is why the real Bakery works harder.
