package org.beamsmith.pattern.sphere;

import org.beamsmith.pattern.Direction;

/**
 * A local maximum of a function on the sphere.
 *
 * @param direction where it is
 * @param value the function there
 */
public record Peak(Direction direction, double value) {}
