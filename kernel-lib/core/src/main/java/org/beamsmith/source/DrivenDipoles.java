package org.beamsmith.source;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.cut.Cues;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Powers;
import org.beamsmith.pattern.sphere.Radiation;
import org.beamsmith.source.model.Generators;
import org.beamsmith.source.model.Wires;

/** Coupled dipoles with known currents at their terminals. The wires are lossless. */
public sealed class DrivenDipoles implements Radiator permits LoadedDipoles {
  private final DipoleArray dipoles;
  private final Phasors currents;
  private final Lazy<FarField> pattern = new Lazy<>(this::radiate);

  private final Lazy<SphereField> sphere = new Lazy<>(this::radiateAllRound);

  DrivenDipoles(DipoleArray dipoles, Phasors currents) {
    this.dipoles = dipoles;
    this.currents = currents;
  }

  /** The layout and model. */
  public DipoleArray dipoles() {
    return dipoles;
  }

  /** The terminal currents in amperes. */
  public Complex[] currents() {
    return currents.toArray();
  }

  /** The voltages across the dipoles' terminals, loads apart. */
  public Complex[] voltages() {
    return currents.times(dipoles.ports().impedance).toArray();
  }

  /** The field in the plane of the array, where a lone half-wave dipole gives 1 for one ampere. */
  @Override
  public FarField pattern() {
    return pattern.get();
  }

  private FarField radiate() {
    Phasors moments = Phasors.of(dipoles.size(), n -> dipoles.ports().moments[n].dot(currents));
    Signal field =
        Signal.of(
            phiDeg -> dipoles.delays(phiDeg).dot(moments),
            dipoles.harmonics() / 360.0,
            Vectors.sum(moments.magnitudes()));
    Cues cues = Cues.aimedAt(0, Trust.UNKNOWN).withInPhase(phiDeg -> field.scale());
    return new FarField(Axis.PHI_DEG, field, cues, cut -> sphere().directivity());
  }

  /** The field on the whole sphere, on the same scale. */
  public SphereField sphere() {
    return sphere.get();
  }

  private SphereField radiateAllRound() {
    Radiation radiation = dipoles.ports().fromCurrents().pattern(currents, Aim.NONE).radiation();
    DoubleSupplier power = this::meanPower;
    return new SphereField(
        radiation, new Powers(power, power, Powers.known(OptionalDouble.empty(), "realised gain")));
  }

  /**
   * An array with these currents, fed by generators of this many ohms. A loaded array has only one
   * generator.
   */
  AntennaArray behind(double ohms) {
    if (this instanceof LoadedDipoles loaded) {
      double[] loads =
          Vectors.map(
              loaded.reactances(),
              x -> Math.max(-LoadedDipoles.OPEN, Math.min(LoadedDipoles.OPEN, x)));
      return AntennaArray.on(new Generators(dipoles.ports(), ohms, loads).manifold());
    }
    Phasors waves = currents.times(dipoles.ports().impedance);
    waves.add(ohms, 0, currents);
    waves.multiply(0.5 / Math.sqrt(ohms), 0);
    return AntennaArray.of(dipoles, ohms).withWeights(waves.toArray());
  }

  /** All that the terminals take is radiated. */
  private double meanPower() {
    Phasors voltages = currents.times(dipoles.ports().impedance);
    return (Vectors.dot(voltages.re, currents.re) + Vectors.dot(voltages.im, currents.im))
        / Wires.FIELD_OHMS;
  }

  /** The gain in dBi towards phi in degrees, without any mismatch at the feed. */
  public double gainDbi(double phiDeg) {
    return Decibels.of(pattern().at(phiDeg).abs() / Math.sqrt(meanPower()));
  }

  /**
   * The sum of the squared currents over the mean squared field round the circle (Luzwick and
   * Harrington, eq. 38). A high Q means large currents that nearly cancel.
   */
  public double q() {
    int points = dipoles.harmonics();
    double[] field = pattern().at(Vectors.of(points, p -> 360.0 * p / points)).magnitudes();
    if (currents.power() == 0) {
      throw new NoSuchMeasureException("no Q: every current is zero");
    }
    return points * currents.power() / Vectors.dot(field, field);
  }

  @Override
  public String toString() {
    return dipoles.toString();
  }
}
