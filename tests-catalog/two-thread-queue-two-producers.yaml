title: The two-thread queue with two producers
family: queues
class: io.lockstress.algorithms.queues.TwoThreadQueue
source: Herlihy and Shavit, The Art of Multiprocessor Programming, figure 2.15
threads: [3]
lesson: 2
claims:
  delivers: fails from 3 threads
why: >-
  The tail now has two writers, which makes it the racy counter: both fill the same slot.
