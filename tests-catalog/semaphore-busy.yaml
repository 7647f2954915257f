title: A busy-waiting semaphore
family: semaphores
class: io.lockstress.algorithms.semaphores.BusySemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
lesson: 1
claims:
  capacity: holds
  progress: holds
  wake-ups: holds
  starvation-free: fails
why: >-
  The monitor makes test-and-decrement atomic. A thread can find the count at zero every time it
  looks.
