/**
 * Decides whether the results of concurrent calls are linearizable. It knows nothing of how the
 * calls were run.
 */
package io.lockstress.history;
