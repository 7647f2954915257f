/** The classic litmus shapes as jcstress tests, each of which shows one kind of reordering. */
package io.lockstress.scenarios.litmus;
