package org.beamsmith.bench;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.loading.LoadSearch;
import org.beamsmith.synthesis.loading.MagnitudeTarget;
import org.beamsmith.synthesis.mask.Design;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.beamsmith.synthesis.nulls.NullSearch;
import org.beamsmith.synthesis.spacing.DensityTaper;
import org.beamsmith.synthesis.spacing.PositionSearch;

/**
 * The jobs, each as a user would call it. Inputs are read before the clock starts. This class uses
 * only what the first release had, so that its jobs also run on an older jar.
 */
final class Jobs {
  private static final DipoleArray ARRAY_B = DipoleArray.star(12, 0.25, 0.5);

  private Jobs() {}

  static Supplier<Object> named(String job) {
    return switch (job.replace("-x10", "")) {
      case "directions" -> directions(job);
      case "grid" -> grid(job);
      case "panel", "lattice", "irregular" -> planar(job);
      case "minimax" -> minimax();
      case "positions" -> () -> seventeen().symmetric().effort(0.01).solve();
      case "loads" -> () -> LoadSearch.toward(gaussian(5)).starts(64).run(ARRAY_B);
      case "large-10k", "large-100k" -> large(job);
      case "oraizi-sum" -> Jobs::oraiziSum;
      case "oraizi-difference" -> Jobs::oraiziDifference;
      case "oraizi-flat" -> Jobs::oraiziFlat;
      case "loads-a" -> () -> LoadSearch.toward(gaussian(5)).run(ARRAY_B);
      case "loads-b" -> () -> LoadSearch.toward(gaussian(1.5)).run(ARRAY_B);
      case "loads-c" -> () -> LoadSearch.toward(gaussian(1)).run(ARRAY_B);
      default ->
          design(job).<Supplier<Object>>map(d -> d::solve).orElseGet(() -> SpatialJobs.named(job));
    };
  }

  private static Optional<Design> design(String job) {
    Mask sector =
        Mask.create().field(-0.36, 0.36, u -> 1, -50).below(-1, -0.64, -50).below(0.64, 1, -50);
    return Optional.ofNullable(
        switch (job) {
          case "sector" -> Design.to(sector).elements(20).spacing(0.5);
          case "sector-free" -> Design.to(sector).elements(20).minSpacing(0.25).maxLength(9.5);
          case "cosecant" ->
              Design.to(
                      Mask.create()
                          .shaped(0.15, 0.65, u -> 0.15 / u, 1)
                          .below(-1, -0.06, -25)
                          .below(0.8, 1, -25))
                  .elements(16);
          case "chebyshev" ->
              Design.to(
                      pencil(
                          0,
                          2
                              / Math.PI
                              * Math.acos(1 / Math.cosh(Math.PI * NullPattern.taylorA(30) / 19))))
                  .elements(20);
          case "equal-17" -> seventeen();
          case "equal-24" ->
              Design.to(pencil(0, 0.1081).nullAt(-0.1081).nullAt(0.1081))
                  .elements(24)
                  .minSpacing(0.23)
                  .maxLength(11.5)
                  .equalAmplitudes();
          case "difference-40" -> forty(difference(0.18));
          case "difference-40-null" -> forty(difference(0.18).nullAt(-0.18).nullAt(0.18));
          case "equal-132" ->
              Design.to(pencil(0, Units.uOfOffBroadsideDeg(0.86)))
                  .elements(132)
                  .minSpacing(0.5)
                  .maxLength(90.5)
                  .equalAmplitudes()
                  .effort(120);
          default -> null;
        });
  }

  private static Mask pencil(double centre, double halfWidth) {
    return Mask.create()
        .peakAt(centre)
        .below(-1, centre - halfWidth, -19)
        .below(centre + halfWidth, 1, -19);
  }

  private static Mask difference(double edge) {
    return Mask.create().differenceAt(0).below(-1, -edge, -27).below(edge, 1, -27);
  }

  private static Design seventeen() {
    return Design.to(pencil(0, 0.13))
        .elements(17)
        .maxLength(9.744)
        .minSpacing(0.5)
        .equalAmplitudes();
  }

  private static Design forty(Mask mask) {
    return Design.to(mask).elements(40).minSpacing(0.19).maxLength(11.46).equalAmplitudes();
  }

  private static MagnitudeTarget gaussian(double sharpness) {
    return MagnitudeTarget.of(Shape.gaussianPhiDeg(0, sharpness));
  }

  private static Supplier<Object> directions(String job) {
    double[] z = Exchange.reals(job + "-z");
    Complex[] currents = Exchange.complex(job + "-c");
    double[] u = Exchange.reals(job + "-u");
    return () -> LinearArray.of(z, currents).pattern().at(u);
  }

  private static Supplier<Object> grid(String job) {
    double[] z = Exchange.reals(job + "-z");
    Complex[] currents = Exchange.complex(job + "-c");
    int count = (int) Exchange.reals(job + "-count")[0];
    return () -> LinearArray.of(z, currents).pattern().sample(-1, 1, count);
  }

  private static Supplier<Object> planar(String job) {
    double[] x = Exchange.reals(job + "-x");
    double[] y = Exchange.reals(job + "-y");
    Complex[] currents = Exchange.complex(job + "-c");
    double[] theta = Exchange.reals(job + "-theta");
    double[] phi = Exchange.reals(job + "-phi");
    return () -> PlanarArray.of(x, y, currents).pattern().atAnglesDeg(theta, phi);
  }

  private static Supplier<Object> minimax() {
    return Design.to(pencil(0.2, 0.05)).positions(Exchange.reals("minimax-z"))::solve;
  }

  private static Supplier<Object> large(String job) {
    double[] z = Exchange.reals(job + "-z");
    return () -> {
      FarField field = LinearArray.at(z).pattern();
      return new double[] {
        field.sidelobeLevelDb(), Vectors.max(field.sample(-1, 1, 8 * z.length + 1).magnitudes())
      };
    };
  }

  private static LinearArray oraiziSum() {
    var line =
        NullSearch.sidelobes(new double[] {-18}, new double[] {-34, -34, -34, -23})
            .genetic(NullPattern.taylor(-20, 4, -20, 7).withLength(8), 1);
    return DensityTaper.of(line.result().source()).array(27);
  }

  private static LinearArray oraiziDifference() {
    double[] nulls = {1.5, 2.5, 3.5, 4.5};
    var line =
        NullSearch.sidelobes(new double[] {-29}, new double[] {-29})
            .genetic(NullPattern.difference(nulls, nulls).withLength(12), 1);
    return PositionSearch.toward(difference(0.175), 0.19)
        .run(DensityTaper.of(line.result().source()).array(40))
        .result();
  }

  private static LinearArray oraiziFlat() {
    Mask mask =
        Mask.create()
            .shaped(-0.28, 0.28, u -> Units.amplitude(-1), 2)
            .below(-1, -0.39, -20)
            .below(0.39, 1, -20);
    var line = NullSearch.flatTop(1.5, -22).genetic(NullPattern.flatTop(1, 3).withLength(8), 1);
    return PositionSearch.toward(mask, 0.1)
        .run(DensityTaper.of(line.result().source()).array(22))
        .result();
  }
}
