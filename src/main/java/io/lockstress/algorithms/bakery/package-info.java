/** The Bakery lock, and its variants with ties and with overflow. */
package io.lockstress.algorithms.bakery;
