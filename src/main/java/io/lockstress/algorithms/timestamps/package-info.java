/** Timestamp systems, unbounded and bounded. */
package io.lockstress.algorithms.timestamps;
