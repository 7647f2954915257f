/** Writes a subject's source with its accesses in another mode, for advice and exports. */
package io.lockstress.rewrite.source;
