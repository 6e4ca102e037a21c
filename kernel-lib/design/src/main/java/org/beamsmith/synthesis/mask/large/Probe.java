package org.beamsmith.synthesis.mask.large;

import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * One direction at which a zone's limit is imposed.
 *
 * @param at the direction
 * @param zone whose limit it is
 * @param scale the element's field over the limit, so that scale times the array factor is at most
 *     1
 * @param aim the share of a held limit that the solver aims at, so as to end inside it
 */
record Probe(Uv at, UpperLimit zone, double scale, double aim) {
  /** Whether the solver lowers its limit, rather than holding it. */
  boolean isPushed() {
    return zone.kind() == Kind.CEILING;
  }
}
