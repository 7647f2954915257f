/** Bounded queues, with and without a monitor. */
package io.lockstress.algorithms.queues;
