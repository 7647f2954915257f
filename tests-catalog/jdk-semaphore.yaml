title: Semaphore
family: jdk
class: io.lockstress.algorithms.jdk.JdkSemaphore
source: The JDK
threads: [2]
lesson: 3
claims:
  capacity: holds
  progress: holds
  wake-ups: holds
why: >-
  A control for the semaphore scenarios.
