title: Barz's semaphore
family: semaphores
class: io.lockstress.algorithms.semaphores.BarzSemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
lesson: 6
claims:
  capacity: holds
  progress: holds
  wake-ups: holds
why: >-
  One binary semaphore guards the count. The other is open exactly when the count is positive and
  nobody is on the way to lower it.
