/** JMH benchmarks. {@code ./lab bench} makes their inputs and checks their answers. */
@NullMarked
package org.beamsmith.bench;

import org.jspecify.annotations.NullMarked;
