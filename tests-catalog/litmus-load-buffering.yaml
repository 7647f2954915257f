title: Load buffering
family: litmus
class: io.lockstress.scenarios.litmus.LoadBuffering
source: Maranget, Sarkar and Sewell, A Tutorial Introduction to the ARM and POWER Relaxed Memory Models
lesson: 3
claims:
  outcomes: holds
why: >-
  A write can overtake an earlier read on ARM, unless the read acquires or the write releases.
