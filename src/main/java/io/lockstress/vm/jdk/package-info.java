/**
 * The boundary to the JDK: all that differs from running the JDK's own bytecode.
 *
 * <p>The entries are in {@code guest}, as Java code that is merged into the JDK's classes and
 * interpreted. This package merges them, and does for them what only a JVM can: it accesses memory
 * by address, blocks threads, describes classes, and links call sites.
 */
package io.lockstress.vm.jdk;
