/** Spin locks that are built on atomic updates. */
package io.lockstress.algorithms.spin;
