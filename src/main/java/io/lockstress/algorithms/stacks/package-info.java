/** Stacks, from broken to linearizable. */
package io.lockstress.algorithms.stacks;
