title: A ticket lock whose tickets wrap
family: spin-locks
class: io.lockstress.algorithms.spin.OverflowingTicket
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 5
doorway: dispenser
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
why: >-
  Tickets are compared only for equality, so wrapping is harmless while there are fewer threads
  than tickets.
