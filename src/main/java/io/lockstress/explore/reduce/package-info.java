/**
 * The reductions between threads, which leave out orders and states. Each rests on assumptions that
 * the search checks as it goes.
 */
package io.lockstress.explore.reduce;
