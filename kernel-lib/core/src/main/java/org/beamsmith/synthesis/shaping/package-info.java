/** Methods that approximate a desired shape. */
@NullMarked
package org.beamsmith.synthesis.shaping;

import org.jspecify.annotations.NullMarked;
