/** Turns the targets of a command line into subjects, compiling the files among them. */
package io.lockstress.targets;
