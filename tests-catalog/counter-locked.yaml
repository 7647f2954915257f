title: The counter inside a lock
family: counters
class: io.lockstress.algorithms.counters.LockedCounter
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.2
threads: [2]
lesson: 2
claims:
  counts: holds
  progress: holds
why: >-
  The lock joins the read and the write, and orders them with the next holder's, so the field may
  be plain.
