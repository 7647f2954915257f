/**
 * The public API for checking a class from Java code. {@link io.lockstress.api.Lockstress} is the
 * place to start.
 */
package io.lockstress.api;
