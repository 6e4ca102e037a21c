package org.beamsmith.io;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.network.Networks;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;

/** The S-matrices in a Touchstone file. Pass one to {@code AntennaArray.withScattering}. */
public final class SParameters {
  private final Networks networks;

  SParameters(Networks networks) {
    this.networks = networks;
  }

  /** The number of ports. */
  public int ports() {
    return networks.ports();
  }

  /** The file's frequencies in hertz, ascending. */
  public double[] frequenciesHz() {
    return networks.hertz();
  }

  /**
   * The S-matrix at a frequency in hertz. Ports count from 0: {@code at(1e9)[1][0]} is S21. It is
   * interpolated linearly between two samples, provided that they differ by at most 2 % in
   * frequency and 0.1 in every entry.
   */
  public Complex[][] at(double frequencyHz) {
    return Arrays.stream(networks.at(frequencyHz).scattering())
        .map(Phasors::toArray)
        .toArray(Complex[][]::new);
  }

  /**
   * Each port's reference resistance in ohms. It is refused if the reactance is over a tenth of it.
   */
  public double[] referenceOhms(double frequencyHz) {
    return networks.real(frequencyHz).ohms.clone();
  }

  /** Each port's reference impedance in ohms, which a solver's comments may make complex. */
  public Complex[] referenceImpedances(double frequencyHz) {
    return networks.at(frequencyHz).ohms().toArray();
  }

  @Override
  public String toString() {
    double[] hertz = frequenciesHz();
    return Reading.words(
        "%s-port from %s, referred to %s ohms, at %s\n%s",
        ports(),
        networks.reading.source,
        Reading.list(
            Arrays.stream(networks.at(hertz[0]).ohms().re).distinct().mapToObj(Text::number)),
        hertz.length < 4
            ? Reading.megahertz(hertz)
            : Reading.words(
                "%s frequencies from %s to %s",
                hertz.length, hertz[0] / 1e6, Reading.megahertz(hertz[hertz.length - 1])),
        String.join("\n", networks.reading.notes()));
  }
}
