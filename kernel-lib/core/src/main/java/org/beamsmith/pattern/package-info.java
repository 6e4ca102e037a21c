/** A far field and what is measured on it; desired shapes and masks. */
@NullMarked
package org.beamsmith.pattern;

import org.jspecify.annotations.NullMarked;
