title: ConcurrentLinkedDeque
family: linearizability
class: java.util.concurrent.ConcurrentLinkedDeque
source: The JDK
methods: [addFirst, pollFirst, peekLast]
lesson: 4
claims:
  linearizable: fails rarely
why: >-
  pollFirst finds the first node and takes its item in two steps. If another thread adds a
  node in front between them, and then looks at the far end, the item is taken from the wrong end.
