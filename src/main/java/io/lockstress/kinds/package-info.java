/**
 * One class for each kind of subject. It recognises a class by its methods, and gives its claims
 * and scenarios. {@link io.lockstress.kinds.Kinds} lists them.
 */
package io.lockstress.kinds;
