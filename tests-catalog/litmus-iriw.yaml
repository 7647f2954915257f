title: Independent reads of independent writes
family: litmus
class: io.lockstress.scenarios.litmus.IndependentReads
source: Maranget, Sarkar and Sewell, A Tutorial Introduction to the ARM and POWER Relaxed Memory Models
lesson: 5
claims:
  outcomes: holds
why: >-
  On x86 and ARMv8 all threads see a write at once, so readers disagree only when their own reads
  swap.
