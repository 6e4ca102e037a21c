package org.beamsmith.io.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.model.Network;

/** A network at rising frequencies. */
public final class Networks {
  /** Solvers print frequencies to about five digits. */
  private static final double SAME = 2e-5;

  /** A straight line joins two samples only if they are this close in frequency and in value. */
  private static final double WIDEST_STEP = 0.02;

  private static final double WIDEST_CHANGE = 0.1;

  public final Reading reading;
  private final double[] hertz;
  private final List<Network> samples;

  Networks(Reading reading, double[] hertz, List<Network> samples) {
    this.reading = reading;
    this.hertz = hertz;
    this.samples = samples;
  }

  /** The number of ports. */
  public int ports() {
    return samples.get(0).ohms.length;
  }

  /** The frequencies in hertz. */
  public double[] hertz() {
    return hertz.clone();
  }

  /** Whether the file has this very frequency. */
  boolean lists(double frequencyHz) {
    return Math.abs(hertz[nearest(frequencyHz)] - frequencyHz) <= SAME * frequencyHz;
  }

  private int nearest(double frequencyHz) {
    int found = Arrays.binarySearch(hertz, frequencyHz);
    int above = Math.min(hertz.length - 1, found >= 0 ? found : -found - 1);
    return above > 0 && frequencyHz - hertz[above - 1] < hertz[above] - frequencyHz
        ? above - 1
        : above;
  }

  /** The network at a frequency that the file has, or that lies between two close samples. */
  public Network at(double frequencyHz) {
    return find(Check.notNegative("frequencyHz", frequencyHz))
        .orElseThrow(
            () ->
                Check.failure(
                    "%s has no matrix at %s, and none close enough on either side; its frequencies"
                        + " are %s",
                    reading.source, Reading.megahertz(frequencyHz), Reading.megahertz(hertz)));
  }

  /** As {@link #at}, or nothing. */
  public Optional<Network> find(double frequencyHz) {
    int near = nearest(frequencyHz);
    if (lists(frequencyHz)) {
      return Optional.of(samples.get(near));
    }
    int other = frequencyHz > hertz[near] ? near + 1 : near - 1;
    if (other < 0
        || other == hertz.length
        || Math.abs(hertz[other] - hertz[near]) > WIDEST_STEP * frequencyHz) {
      return Optional.empty();
    }
    double share = (frequencyHz - hertz[near]) / (hertz[other] - hertz[near]);
    Phasors[] between = new Phasors[ports()];
    for (int i = 0; i < between.length; i++) {
      Phasors start = samples.get(near).scattering[i];
      Phasors end = samples.get(other).scattering[i];
      Phasors change =
          new Phasors(Vectors.plus(end.re, -1, start.re), Vectors.plus(end.im, -1, start.im));
      if (Vectors.max(change.magnitudes()) > WIDEST_CHANGE) {
        return Optional.empty();
      }
      between[i] =
          new Phasors(
              Vectors.plus(start.re, share, change.re), Vectors.plus(start.im, share, change.im));
    }
    return Optional.of(new Network(between, samples.get(near).ohms));
  }
}
