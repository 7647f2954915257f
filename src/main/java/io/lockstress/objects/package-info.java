/**
 * Picks the calls of a class that has no known shape, and runs them one at a time to learn what
 * they should give.
 */
package io.lockstress.objects;
