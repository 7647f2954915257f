title: Lamport's fast mutex
family: register-bound
class: io.lockstress.algorithms.registers.LamportFast
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.8
threads: [2, 3]
lesson: 3
claims:
  exclusion: holds
  progress: holds
  starvation-free: fails
why: >-
  A lone thread takes five steps whatever n is. Under contention one thread wins each round, and
  nothing stops the same one from losing every time.
