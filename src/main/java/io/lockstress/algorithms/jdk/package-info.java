/** The JDK's own locks, as controls. */
package io.lockstress.algorithms.jdk;
