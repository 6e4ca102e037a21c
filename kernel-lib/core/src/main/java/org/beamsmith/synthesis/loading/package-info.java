/** Pattern magnitude synthesis for coupled dipoles, by reactive loads or by driving them all. */
@NullMarked
package org.beamsmith.synthesis.loading;

import org.jspecify.annotations.NullMarked;
