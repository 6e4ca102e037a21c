package org.beamsmith.source.model;

import java.util.Optional;
import org.beamsmith.pattern.SphereField;

/** A source whose pattern is one cut, but which may hold the whole sphere, as a file does. */
public interface Gridded {
  /** The whole field, if there is one. Not part of the stable interface. */
  Optional<SphereField> wholeSphere();
}
