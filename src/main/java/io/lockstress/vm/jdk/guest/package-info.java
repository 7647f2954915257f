/**
 * Java code that the explorer interprets in place of what a JVM implements itself. None of it runs
 * on the host. Each {@link io.lockstress.vm.jdk.guest.Model} is merged into one class of the JDK.
 * An entry is exact unless it calls {@code Host.leaveOut}, which puts its words in the bounds of a
 * verdict, or {@code Scheduler.take}, or says otherwise.
 */
package io.lockstress.vm.jdk.guest;
