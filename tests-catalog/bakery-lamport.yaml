title: Lamport's original Bakery
family: bakeries
class: io.lockstress.algorithms.bakery.LamportBakery
source: Lamport, A New Solution of Dijkstra's Concurrent Programming Problem, 1974
threads: [2, 3]
lesson: 4
doorway: number
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
why: >-
  Numbers return to zero on release, and a thread waits for another to finish choosing before it
  compares.
