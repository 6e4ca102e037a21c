/** How the lobes of one cut are found and sorted. Internal. */
@NullMarked
package org.beamsmith.pattern.cut;

import org.jspecify.annotations.NullMarked;
