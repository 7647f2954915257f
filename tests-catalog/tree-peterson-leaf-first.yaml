title: The Peterson tree, released leaf first
family: n-thread
class: io.lockstress.algorithms.registers.LeafFirstPetersonTree
source: Herlihy and Shavit, The Art of Multiprocessor Programming, exercise 3
threads: [3]
lesson: 4
claims:
  exclusion: fails from 3 threads
why: >-
  Freeing the leaf lets the sibling climb to the same side of the root. The first thread then
  lowers the flag that the sibling relies on, and a third walks in.
