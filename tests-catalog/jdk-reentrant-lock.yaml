title: ReentrantLock
family: jdk
class: io.lockstress.algorithms.jdk.JdkReentrantLock
source: The JDK
threads: [2]
lesson: 2
claims:
  exclusion: holds
  progress: holds
  reentrant: holds
why: >-
  A control. The explorer interprets the JDK's own bytecode for it, queue and all.
