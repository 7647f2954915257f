title: The two-thread queue
family: queues
class: io.lockstress.algorithms.queues.TwoThreadQueue
source: Herlihy and Shavit, The Art of Multiprocessor Programming, figure 2.15
threads: [2]
fixed-threads: true
lesson: 1
breaks-in: [plain]
claims:
  delivers: holds
  progress: holds
why: >-
  Each index has one writer, who moves it after touching the slot. Release and acquire are enough
  to carry the item across; plain indices are not.
