title: Filter with its top rooms cut off
family: l-exclusion-locks
class: io.lockstress.algorithms.registers.NaiveLExclusion
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 4
threads: [3]
lesson: 1
capacity: 2
claims:
  capacity: holds
  progress: holds
  survives-halts: fails
why: >-
  Fewer rooms let two threads through, but a victim still waits for any thread ahead of it. One
  thread halted inside blocks it although there is room.
