/**
 * Java code that the explorer interprets in place of JDK methods that are native or reflective.
 * None of it ever runs on the host.
 */
package io.lockstress.explore.standins;
