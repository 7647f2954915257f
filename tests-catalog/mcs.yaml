title: The MCS queue lock
family: spin-locks
class: io.lockstress.algorithms.spin.Mcs
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 7
doorway: tail
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
  starvation-free: holds
why: >-
  A swap on the tail fixes the order. A releasing thread that sees no successor must either empty
  the queue or wait for the link to appear.
