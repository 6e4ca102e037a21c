/** The words in which to write a method of your own: matrices, and functions of them. */
@NullMarked
package org.beamsmith.math;

import org.jspecify.annotations.NullMarked;
