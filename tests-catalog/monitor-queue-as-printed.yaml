title: The monitor queue as printed
family: queues
class: io.lockstress.algorithms.queues.MisprintedMonitorQueue
source: Herlihy and Shavit, The Art of Multiprocessor Programming, figure 2.14
threads: [2]
lesson: 3
claims:
  no-exception: fails
why: >-
  The consumer calls wait or notifyAll without holding the monitor, which throws every time.
