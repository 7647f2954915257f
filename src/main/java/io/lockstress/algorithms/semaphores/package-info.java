/** Semaphores, from one that spins to one that is fair. */
package io.lockstress.algorithms.semaphores;
