/** The experiments of the paper by Chen, Jalali, Sanghavi and Xu, repeated. */
@NullMarked
package dev.coterie.bench.internal.experiment;

import org.jspecify.annotations.NullMarked;
