/** How a field on the sphere is sampled, searched, cut and integrated. Internal. */
@NullMarked
package org.beamsmith.pattern.sphere;

import org.jspecify.annotations.NullMarked;
