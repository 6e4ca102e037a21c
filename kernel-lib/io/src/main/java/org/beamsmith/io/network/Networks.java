package org.beamsmith.io.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.model.Network;

/** A network at rising frequencies. */
public final class Networks {
  /** The S-matrix by rows, and the reference impedance of each port. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Sample(Phasors[] scattering, Phasors ohms) {
    /** The largest ratio of a reference's reactance to its resistance. */
    double reactiveShare() {
      return Vectors.max(
          Vectors.of(
              ohms.size(),
              n -> ohms.re[n] > 0 ? Math.abs(ohms.im[n]) / ohms.re[n] : Double.POSITIVE_INFINITY));
    }
  }

  /** A reference with more reactance than this share of its resistance cannot pass for real. */
  private static final double MOST_REACTIVE = 0.1;

  /** A straight line joins two samples only if they are this close in frequency and in value. */
  private static final double WIDEST_STEP = 0.02;

  private static final double WIDEST_CHANGE = 0.1;

  public final Reading reading;
  private final double[] hertz;
  private final List<Sample> samples;

  Networks(Reading reading, double[] hertz, List<Sample> samples) {
    this.reading = reading;
    this.hertz = hertz;
    this.samples = samples;
  }

  /** The number of ports. */
  public int ports() {
    return samples.get(0).ohms.size();
  }

  /** The frequencies in hertz. */
  public double[] hertz() {
    return hertz.clone();
  }

  /** The file's own frequency that is this one but for rounding, if it has one. */
  OptionalDouble listed(double frequencyHz) {
    return DoubleStream.of(hertz[nearest(frequencyHz)])
        .filter(f -> Reading.sameFrequency(f, frequencyHz))
        .findFirst();
  }

  private int nearest(double frequencyHz) {
    int found = Arrays.binarySearch(hertz, frequencyHz);
    int above = Math.min(hertz.length - 1, found >= 0 ? found : -found - 1);
    return above > 0 && frequencyHz - hertz[above - 1] < hertz[above] - frequencyHz
        ? above - 1
        : above;
  }

  /** The network at a frequency, with the real references that an array's ports have. */
  public Network real(double frequencyHz) {
    Sample sample = at(frequencyHz);
    reading.require(
        hasReal(frequencyHz),
        "%s: at %s a port's impedance is far from real, as that of a mode near or below cut-off is;"
            + " renormalise to 50 ohms in the solver, and export again",
        Reading.megahertz(frequencyHz));
    return new Network(sample.scattering, sample.ohms.re);
  }

  /** Whether {@link #real} has a network at this frequency. */
  public boolean hasReal(double frequencyHz) {
    return find(frequencyHz).filter(sample -> sample.reactiveShare() <= MOST_REACTIVE).isPresent();
  }

  /** The sample at a frequency that the file has, or that lies between two close ones. */
  public Sample at(double frequencyHz) {
    return find(Check.notNegative("frequencyHz", frequencyHz))
        .orElseThrow(
            () ->
                Check.failure(
                    "%s has no matrix at %s, and none close enough on either side; its frequencies"
                        + " are %s",
                    reading.source, Reading.megahertz(frequencyHz), Reading.megahertz(hertz)));
  }

  private Optional<Sample> find(double frequencyHz) {
    int near = nearest(frequencyHz);
    if (listed(frequencyHz).isPresent()) {
      return Optional.of(samples.get(near));
    }
    int other = frequencyHz > hertz[near] ? near + 1 : near - 1;
    if (other < 0
        || other == hertz.length
        || Math.abs(hertz[other] - hertz[near]) > WIDEST_STEP * frequencyHz) {
      return Optional.empty();
    }
    double share = (frequencyHz - hertz[near]) / (hertz[other] - hertz[near]);
    Sample from = samples.get(near);
    Sample to = samples.get(other);
    Phasors[] rows = new Phasors[ports()];
    for (int i = 0; i < rows.length; i++) {
      if (Vectors.max(mix(-1, from.scattering[i], 1, to.scattering[i]).magnitudes())
          > WIDEST_CHANGE) {
        return Optional.empty();
      }
      rows[i] = mix(1 - share, from.scattering[i], share, to.scattering[i]);
    }
    Phasors ohms = mix(1, from.ohms, share, mix(-1, from.ohms, 1, to.ohms));
    return Optional.of(new Sample(rows, ohms));
  }

  private static Phasors mix(double a, Phasors x, double b, Phasors y) {
    return Phasors.of(x.size(), i -> x.get(i).multiply(a).add(y.get(i).multiply(b)));
  }
}
