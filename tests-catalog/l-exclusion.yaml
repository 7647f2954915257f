title: ℓ-exclusion
family: l-exclusion-locks
class: io.lockstress.algorithms.registers.LExclusion
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 4
threads: [3]
lesson: 2
capacity: 2
claims:
  capacity: holds
  progress: holds
  fills: holds
  survives-halts: holds
why: >-
  A victim counts the threads at or above its room, and waits only while there are too many. Fewer
  than ℓ halted threads are never too many.
