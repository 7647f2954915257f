/** Runs single executions, each as a strategy chooses. */
package io.lockstress.explore.strategy;
