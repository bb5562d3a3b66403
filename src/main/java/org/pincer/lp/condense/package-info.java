/**
 * Shrinks an integer program by leaving out the parts that only test its feasibility. Internal:
 * public only for layering, and free to change.
 */
@NullMarked
package org.pincer.lp.condense;

import org.jspecify.annotations.NullMarked;
