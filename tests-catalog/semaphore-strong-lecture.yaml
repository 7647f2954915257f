title: A strong semaphore that loses a wake-up
family: semaphores
class: io.lockstress.algorithms.semaphores.LectureStrongSemaphore
source: Furia and Stucki, Chalmers lecture on synchronization algorithms
threads: [2]
lesson: 4
claims:
  capacity: holds
  progress: holds
  wake-ups: fails
why: >-
  After two ups, the second in line can wake first, see that it is not its turn, and sleep again.
  The first takes its permit and wakes nobody.
