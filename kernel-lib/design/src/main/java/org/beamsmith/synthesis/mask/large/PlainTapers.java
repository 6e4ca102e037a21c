package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.taper.Distributions;
import org.beamsmith.synthesis.taper.Tapers;

/** The tapers that anyone would try first, which no answer may be worse than. */
final class PlainTapers {
  private PlainTapers() {}

  /** Amplitudes for a beam that has this much room, in u and v, before the nearest ceiling. */
  static List<double[]> of(LikeElements layout, double room, double deepestDb) {
    int n = layout.size();
    List<double[]> tapers = new ArrayList<>();
    tapers.add(Vectors.of(n, i -> 1));
    double[] radii = Vectors.of(n, i -> Math.hypot(layout.x[i], layout.y[i]));
    double radius = Math.max(1e-9, Math.min(Vectors.max(radii), layout.width / 2));
    double depthDb = Decibels.of(Math.cosh(2 * Math.PI * radius * room));
    DoubleUnaryOperator kaiser =
        Distributions.taylorOneParameter(Math.min(deepestDb, Math.max(13.3, 0.85 * depthDb)));
    tapers.add(Vectors.map(radii, r -> r <= radius ? kaiser.applyAsDouble(r / radius) : 0));
    Optional<Lattice> across = Lattice.of(layout.x);
    Optional<Lattice> down = Lattice.of(layout.y);
    if (across.isPresent() && down.isPresent()) {
      double[] alongX = chebyshev(across.get(), room, deepestDb);
      double[] alongY = chebyshev(down.get(), room, deepestDb);
      tapers.add(Vectors.of(n, i -> alongX[i] * alongY[i]));
    }
    return tapers;
  }

  /** Dolph's weight for each element, with the skirt meeting the sidelobes where the room ends. */
  private static double[] chebyshev(Lattice lattice, double room, double deepestDb) {
    double half = Math.min(1.5, Math.PI * lattice.pitch * room);
    double peak = Math.cosh(lattice.steps * Math.log((1 + Math.sin(half)) / Math.cos(half)));
    double[] weights =
        Tapers.chebyshev(lattice.steps + 1, Math.min(deepestDb, Math.max(1, Decibels.of(peak))));
    return Vectors.of(lattice.index.length, i -> weights[lattice.index[i]]);
  }
}
