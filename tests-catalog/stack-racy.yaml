title: A stack that reads its top and then writes it
family: linearizability
class: io.lockstress.algorithms.stacks.RacyStack
source: Herlihy and Shavit, The Art of Multiprocessor Programming, chapters 3 and 11
lesson: 1
claims:
  linearizable: fails
why: >-
  Two calls can both build on the same top, and then one of them has no effect. No order of the
  calls, made one at a time, loses an item or gives one twice.
