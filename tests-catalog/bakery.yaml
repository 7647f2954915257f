title: The Bakery lock
family: bakeries
class: io.lockstress.algorithms.bakery.Bakery
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.6
threads: [2, 3]
lesson: 3
doorway: label
claims:
  exclusion: holds
  progress: holds
  first-come-first-served: holds
why: >-
  The flag announces a thread before it draws, and indices break ties. A thread that starts
  drawing after another has finished gets a greater label.
