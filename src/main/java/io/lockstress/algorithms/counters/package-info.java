/** The racy counter and its repairs. */
package io.lockstress.algorithms.counters;
