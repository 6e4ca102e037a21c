package org.beamsmith.source.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Frame;

/**
 * The directions that a user named as the main beam. They follow the beam when it moves.
 *
 * @param region where the beam was when it was named
 * @param moves what has moved it since, the latest first
 */
public record Named(Region region, List<Move> moves) implements Predicate<Direction> {
  /** A turn of the array, a ratio of frequencies, or steering by a vector. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Move(Layout layout, Frame turn, double ratio, double[] by) {
    Optional<Direction> undo(Direction d) {
      return Vectors.norm(by) > 0
          ? layout.shifted(d, Vectors.times(by, -1))
          : layout.squinted(turn.into(d), ratio);
    }
  }

  Named after(Layout layout, Frame turn, double ratio, double... by) {
    Move move = new Move(layout, turn, ratio, by);
    return new Named(region, Stream.concat(Stream.of(move), moves.stream()).toList());
  }

  @Override
  public boolean test(Direction d) {
    Optional<Direction> then = Optional.of(d);
    for (Move move : moves) {
      then = then.flatMap(move::undo);
    }
    return then.filter(region::contains).isPresent();
  }
}
