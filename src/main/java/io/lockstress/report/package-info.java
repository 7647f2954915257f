/**
 * Draws all output from results: the console's answers, the HTML report and JUnit XML. It runs
 * nothing.
 */
package io.lockstress.report;
