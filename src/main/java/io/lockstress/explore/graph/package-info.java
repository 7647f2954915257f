/**
 * Stores and walks the states of a machine, and finds the paths and the fair cycles that show a
 * fault.
 */
package io.lockstress.explore.graph;
