/** Charts as Vega specifications, which JupyterLab and the site draw live. Internal. */
@NullMarked
package org.beamsmith.view.live;

import org.jspecify.annotations.NullMarked;
