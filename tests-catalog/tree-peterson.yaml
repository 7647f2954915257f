title: A tree of Peterson locks
family: n-thread
class: io.lockstress.algorithms.registers.PetersonTree
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 3
threads: [3]
lesson: 5
doorway: victim
claims:
  exclusion: holds
  progress: holds
  starvation-free: holds
  bounded-overtaking: fails from 3 threads
why: >-
  Each node admits one thread from its subtree and starves neither side. A thread that dawdles in
  its leaf is invisible at the root, where others pass it any number of times.
