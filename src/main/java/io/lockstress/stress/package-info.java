/** Samples subjects on real hardware, in forked JVMs, with the runners that jcstress generates. */
package io.lockstress.stress;
