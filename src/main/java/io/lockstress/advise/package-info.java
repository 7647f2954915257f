/** Searches for the weakest access modes under which a subject holds, and tries them out. */
package io.lockstress.advise;
