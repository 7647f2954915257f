/**
 * Fixtures: the code that runs beside a subject, such as a critical section. They run in forks and
 * in exports, so they use only the JDK.
 */
package io.lockstress.scenarios;
