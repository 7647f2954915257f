/** What must hold of the states of an execution, however they were reached. */
package io.lockstress.explore.property;
