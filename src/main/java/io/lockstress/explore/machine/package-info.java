/**
 * The machines that take a thread's steps: one that numbers each state for a search, and one that
 * changes a heap in place for a sample.
 */
package io.lockstress.explore.machine;
