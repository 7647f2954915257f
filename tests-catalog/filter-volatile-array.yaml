title: Filter on volatile array references
family: n-thread
class: io.lockstress.algorithms.registers.VolatileReferenceFilter
source: Course notes on Peterson and Filter
threads: [2]
lesson: 3
claims:
  exclusion: fails on tso
why: >-
  Every level and victim is plain, and reading the reference does not flush a write. Unlike
  Peterson with a volatile victim, it has no fence left, so it fails on x86 as well as on ARM.
