/** The whole platform in one process, with a story told on generated data. */
@NullMarked
package dev.coterie.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
