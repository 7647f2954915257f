title: A weak semaphore
family: semaphores
class: io.lockstress.algorithms.semaphores.WeakSemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
lesson: 2
claims:
  capacity: holds
  progress: holds
  wake-ups: holds
  starvation-free: fails
why: >-
  Waiters sleep instead of spinning, but a newcomer can take the permit before a woken thread
  runs.
