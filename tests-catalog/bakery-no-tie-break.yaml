title: A Bakery with no tie-break
family: bakeries
class: io.lockstress.algorithms.bakery.NoTieBreakBakery
source: Course notes on queue and thin locks
threads: [2]
lesson: 1
claims:
  exclusion: fails rarely
  progress: fails
why: >-
  Two threads can draw the same number and wait for each other. A thread that has read the maximum
  but not yet written its number is invisible, and can later undercut the thread inside.
  On hardware the deadlock nearly always comes first, so the lost exclusion is found by explore.
