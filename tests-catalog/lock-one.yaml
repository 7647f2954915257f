title: Flags alone
family: two-thread
class: io.lockstress.algorithms.twothread.LockOne
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.3
threads: [2]
fixed-threads: true
lesson: 2
claims:
  exclusion: holds
  progress: fails
why: >-
  Raising the flag before looking means that at least one thread sees the other. When both do,
  both wait for ever.
