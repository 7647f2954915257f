/** Runs a command on another machine over ssh, and brings its results back. */
package io.lockstress.remote;
