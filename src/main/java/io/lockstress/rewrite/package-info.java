/**
 * Makes the bytecode that an engine runs: a subject with its accesses in some mode, bound to a
 * scenario.
 */
package io.lockstress.rewrite;
