/**
 * Java code that the explorer interprets in place of what a JVM implements itself. None of it runs
 * on the host. Each {@link io.lockstress.vm.jdk.guest.Model} is merged into one class of the JDK.
 * An entry is exact unless it calls {@code Host.meet}, which records a difference from a JVM, or
 * {@code Scheduler.take}, which relies on a shortcut.
 */
package io.lockstress.vm.jdk.guest;
