title: Peterson's lock
family: two-thread
class: io.lockstress.algorithms.twothread.Peterson
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.3
threads: [2]
fixed-threads: true
lesson: 5
doorway: victim
breaks-in: [acq-rel, opaque, plain]
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
  starvation-free: holds
  bounded-overtaking: holds
why: >-
  Flags let a lone thread in, and the victim settles a tie. Each thread writes and then reads
  another place, and only volatile keeps that order.
