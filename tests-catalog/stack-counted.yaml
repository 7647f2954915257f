title: A lock-free stack with a counter beside it
family: linearizability
class: io.lockstress.algorithms.stacks.CountedStack
source: Herlihy and Shavit, The Art of Multiprocessor Programming, chapters 3 and 11
lesson: 2
claims:
  linearizable: fails
why: >-
  The stack is right and so is the counter, but a call changes them at two moments. Between
  those, another thread can pop the item and find a size of -1.
