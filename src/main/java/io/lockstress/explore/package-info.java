/**
 * Explores one experiment under one memory model, and turns what the search finds into verdicts and
 * traces.
 */
package io.lockstress.explore;
