/**
 * The rules of the four memory models: which pending accesses of a thread a later one may overtake.
 */
package io.lockstress.explore.memory;
