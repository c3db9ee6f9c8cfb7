/** The whole platform in one process, fed by a script with generated data. */
@NullMarked
package dev.coterie.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
