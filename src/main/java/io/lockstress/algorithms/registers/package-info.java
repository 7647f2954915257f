/** Locks for any number of threads that only read and write. */
package io.lockstress.algorithms.registers;
