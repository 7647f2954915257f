/**
 * The machine of all four memory models: one memory, and for each thread a window of pending
 * accesses. It lists the steps out of a state.
 */
package io.lockstress.explore.machine;
