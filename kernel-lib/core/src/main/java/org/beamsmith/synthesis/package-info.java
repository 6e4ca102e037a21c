/** What the synthesis methods share. Each family of methods has a sub-package. */
@NullMarked
package org.beamsmith.synthesis;

import org.jspecify.annotations.NullMarked;
