/**
 * What starts and ends an execution: a test's actors, the calls of an object, or a whole program.
 */
package io.lockstress.explore.harness;
