title: A strong semaphore that drops the permit
family: semaphores
class: io.lockstress.algorithms.semaphores.WrongStrongSemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
lesson: 3
claims:
  capacity: holds
  progress: fails
  wake-ups: fails
why: >-
  With a thread waiting, up wakes it without adding a permit. It finds the count at zero and
  sleeps for good.
