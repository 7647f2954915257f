/**
 * An interpreter of bytecode whose threads can be paused, copied and compared. It runs the JDK's
 * classes like any others, and asks a {@link io.lockstress.vm.Boundary} for what bytecode cannot
 * do. Memory is behind a {@link io.lockstress.vm.Bus}, which may answer a load with a term that
 * gets its value later.
 */
package io.lockstress.vm;
