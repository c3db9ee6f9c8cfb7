/** The solver as a library, by example. */
@NullMarked
package dev.coterie.example;

import org.jspecify.annotations.NullMarked;
