title: Burns's one-bit lock
family: register-bound
class: io.lockstress.algorithms.registers.BurnsOneBit
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.8
threads: [2, 3]
lesson: 2
claims:
  exclusion: holds
  progress: holds
  starvation-free: fails
why: >-
  It meets the bound of n registers with one bit each. A thread backs off for every lower index,
  so thread 0 can keep the others out.
