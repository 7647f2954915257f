/**
 * The records of what a run found, and their stored form. Only {@code Claim}, {@code Model} and
 * {@code BadInputException} are public API.
 */
package io.lockstress.results;
