/** Shortens the schedule of a fault, and tells it in the source's terms. */
package io.lockstress.explore.trace;
