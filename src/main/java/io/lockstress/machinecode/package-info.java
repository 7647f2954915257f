/** Reads the code that HotSpot prints, and says what each instruction does to memory. */
package io.lockstress.machinecode;
