title: synchronized
family: jdk
class: io.lockstress.algorithms.jdk.JdkMonitor
source: The JDK
threads: [2, 3]
lesson: 1
claims:
  exclusion: holds
  progress: holds
why: >-
  A control. An alarm here would point at the harness or the JVM.
