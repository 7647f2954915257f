title: The Filter lock
family: n-thread
class: io.lockstress.algorithms.registers.Filter
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.4 and exercise 2
threads: [2, 3]
lesson: 2
doorway: victim
breaks-in: [acq-rel, opaque, plain]
claims:
  exclusion: holds
  progress: holds
  starvation-free: holds
  first-come-first-served: fails from 3 threads
  bounded-overtaking: fails from 3 threads
why: >-
  Each room holds back its latest arrival, so one thread passes the last. A waiter that is no
  longer the victim may dawdle while two others take turns, so the lock is not first come, first
  served.
