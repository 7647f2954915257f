/** Measures what locks cost, with JMH. */
package io.lockstress.bench;
