/**
 * The code that runs inside a forked JVM: it samples, watches for hangs, and replies to the host.
 */
package io.lockstress.stress.fork;
