/**
 * Spends a budget of time on checks, by sampling or by exploring, and saves each result as it
 * arrives.
 */
package io.lockstress.jobs;
