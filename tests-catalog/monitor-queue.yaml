title: The monitor queue
family: queues
class: io.lockstress.algorithms.queues.MonitorQueue
source: Herlihy and Shavit, The Art of Multiprocessor Programming, figure 2.14, repaired
threads: [2, 3, 4]
lesson: 4
claims:
  delivers: holds
  progress: holds
why: >-
  The monitor makes each call atomic, and every change wakes all waiters, who test again.
