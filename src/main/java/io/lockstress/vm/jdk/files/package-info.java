/** A file system whose state is a value, over a view of the host's that only reads. */
package io.lockstress.vm.jdk.files;
