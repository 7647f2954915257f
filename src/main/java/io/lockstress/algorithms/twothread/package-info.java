/** Locks for two threads: the failed attempts, and Peterson's. */
package io.lockstress.algorithms.twothread;
