title: One register for two threads
family: register-bound
class: io.lockstress.algorithms.registers.TooFewRegisters
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.8
threads: [2]
fixed-threads: true
lesson: 1
claims:
  exclusion: fails
why: >-
  One thread stops just before its write, covering the only register. The other enters. The write
  then erases all trace of it, and the first enters too.
