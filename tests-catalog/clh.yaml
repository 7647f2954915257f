title: The CLH queue lock
family: spin-locks
class: io.lockstress.algorithms.spin.Clh
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 6
doorway: tail
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
  starvation-free: holds
why: >-
  A swap on the tail fixes the order. A thread leaves its node to its successor, who may still be
  reading it, and reuses its predecessor's.
