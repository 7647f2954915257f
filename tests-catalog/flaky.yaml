title: The Flaky lock
family: n-thread
class: io.lockstress.algorithms.registers.Flaky
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 1
threads: [2]
lesson: 1
claims:
  exclusion: holds
  progress: fails
  starvation-free: fails
why: >-
  A thread can set busy and then find that it has lost the turn. It goes back to wait for busy to
  clear, and nobody is inside to clear it.
