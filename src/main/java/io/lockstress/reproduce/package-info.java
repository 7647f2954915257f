/**
 * Shows a stored finding again: by running it, as a project for stock jcstress, or as machine code.
 */
package io.lockstress.reproduce;
