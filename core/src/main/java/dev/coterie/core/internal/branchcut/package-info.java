/** What the linear and the semidefinite relaxation share: the pool of inequalities, and the branching tree. */
@NullMarked
package dev.coterie.core.internal.branchcut;

import org.jspecify.annotations.NullMarked;
