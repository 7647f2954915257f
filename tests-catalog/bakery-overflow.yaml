title: A Bakery whose labels wrap
family: bakeries
class: io.lockstress.algorithms.bakery.OverflowingBakery
source: Herlihy and Shavit, The Art of Multiprocessor Programming, 2.7
threads: [2]
lesson: 5
claims:
  exclusion: fails
why: >-
  After the greatest label comes the smallest, so a newcomer precedes the thread that is already
  inside.
