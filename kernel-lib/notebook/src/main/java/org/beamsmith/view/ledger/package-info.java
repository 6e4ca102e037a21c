/** How a printed number is read, judged and shown. Internal. */
@NullMarked
package org.beamsmith.view.ledger;

import org.jspecify.annotations.NullMarked;
