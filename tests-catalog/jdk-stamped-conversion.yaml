title: StampedLock, converted from reading to writing
family: jdk
class: io.lockstress.scenarios.litmus.ConvertedStamp
source: The JDK
lesson: 4
claims:
  outcomes: fails on arm
why: >-
  Found in a model, and not seen on hardware. When tryConvertToWriteLock starts from a read stamp,
  no storeStoreFence follows its compareAndSet, as one does on every other way to the write lock. On
  ARM the writer's first store can then pass that of the lock's state, and a torn read validates.
