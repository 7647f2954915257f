title: A strong semaphore
family: semaphores
class: io.lockstress.algorithms.semaphores.StrongSemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms, repaired
threads: [2, 3]
lesson: 5
doorway: arrived
claims:
  capacity: holds
  progress: holds
  wake-ups: holds
  first-come-first-served: holds
why: >-
  A served thread passes the wake-up on while permits remain.
