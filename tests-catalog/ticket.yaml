title: The ticket lock
family: spin-locks
class: io.lockstress.algorithms.spin.Ticket
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 4
doorway: dispenser
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
why: >-
  An atomic increment hands out distinct tickets, and they are served in order.
