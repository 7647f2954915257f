title: A ticket lock with a racy dispenser
family: spin-locks
class: io.lockstress.algorithms.spin.RacyTicket
source: Course notes on queue and thin locks
threads: [2]
lesson: 3
claims:
  exclusion: fails
why: >-
  The dispenser is the racy counter, so two threads can hold one ticket and are called together.
