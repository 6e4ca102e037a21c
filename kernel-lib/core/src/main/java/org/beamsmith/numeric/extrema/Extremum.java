package org.beamsmith.numeric.extrema;

/**
 * A local maximum or minimum.
 *
 * @param x where it is
 * @param value the function there
 * @param maximum whether it is a maximum
 */
public record Extremum(double x, double value, boolean maximum) {}
