title: Read coherence
family: litmus
class: io.lockstress.scenarios.litmus.Coherence
source: Maranget, Sarkar and Sewell, A Tutorial Introduction to the ARM and POWER Relaxed Memory Models
lesson: 4
claims:
  outcomes: holds
why: >-
  Processors keep two reads of one place in order. Only a compiler swaps them, and only when they
  are plain.
