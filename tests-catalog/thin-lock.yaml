title: The thin lock
family: spin-locks
class: io.lockstress.algorithms.spin.ThinLock
source: Course notes on queue and thin locks
threads: [2, 3]
lesson: 8
claims:
  exclusion: holds
  progress: holds
  reentrant: holds
why: >-
  Only the owner writes a held word, so nesting and release need no atomic update. A contender
  inflates the lock only once it owns it, and the lock never deflates.
