title: Our spin lock
class: SpinLock
threads: [2, 3]
claims:
  exclusion: holds
  progress: holds
  starvation-free: fails
