/** Parses command lines, and hands the work to the other packages. */
package io.lockstress.cli;
