title: A victim alone
family: two-thread
class: io.lockstress.algorithms.twothread.LockTwo
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.3
threads: [2]
fixed-threads: true
lesson: 3
claims:
  exclusion: holds
  progress: fails
why: >-
  A thread gets in only when the other volunteers as victim after it, so the last to come waits
  for ever.
