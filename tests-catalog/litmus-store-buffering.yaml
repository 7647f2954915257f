title: Store buffering
family: litmus
class: io.lockstress.scenarios.litmus.StoreBuffering
source: Maranget, Sarkar and Sewell, A Tutorial Introduction to the ARM and POWER Relaxed Memory Models
lesson: 1
breaks-in: [acq-rel, opaque, plain]
claims:
  outcomes: holds
why: >-
  A read can overtake an earlier write to another place, on x86 too. Only volatile forbids it.
