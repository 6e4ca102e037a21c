/** Methods that design a pattern by placing its nulls. */
@NullMarked
package org.beamsmith.synthesis.nulls;

import org.jspecify.annotations.NullMarked;
