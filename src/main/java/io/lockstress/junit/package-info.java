/**
 * The public API for JUnit 5: the {@link io.lockstress.junit.Explore} annotation, and assertions on
 * findings.
 */
package io.lockstress.junit;
