title: Message passing
family: litmus
class: io.lockstress.scenarios.litmus.MessagePassing
source: Maranget, Sarkar and Sewell, A Tutorial Introduction to the ARM and POWER Relaxed Memory Models
lesson: 2
claims:
  outcomes: holds
why: >-
  Release and acquire keep the data ahead of the flag. With opaque, ARM can swap the writes or the
  reads; x86 cannot.
