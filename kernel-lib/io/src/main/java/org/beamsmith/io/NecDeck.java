package org.beamsmith.io;

import java.nio.file.Path;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LoadedDipoles;

/**
 * A dipole array as input for NEC-2, which checks it on real wire. A deck is in metres at a
 * frequency in hertz. Its comment may hold any text; other than ASCII becomes "?".
 */
public final class NecDeck {
  /** The induced-EMF model has no radius; this is about the thinnest wire that NEC takes well. */
  private static final double THINNEST = 1e-5;

  private static final int COMMENT_WIDTH = 70;
  private static final int CARD_WIDTH = 80;
  private static final String ROUND_THE_PLANE = "RP 0 1 360 1000 90 0 0 1";
  private static final String WHOLE_SPHERE = "RP 0 37 72 1000 0 0 5 5";

  private final StringBuilder deck = new StringBuilder();
  private final double frequencyHz;

  /** The middle segment of each wire. */
  private final int[] feeds;

  private NecDeck(DipoleArray dipoles, double frequencyHz, String comment) {
    this.frequencyHz = frequencyHz;
    this.feeds = new int[dipoles.size()];
    double wavelength = Units.metres(1, frequencyHz);
    for (String line : comment.lines().map(text -> text.replaceAll("[^ -~]", "?")).toList()) {
      for (int at = 0; at < line.length(); at += COMMENT_WIDTH) {
        card("CM " + line.substring(at, Math.min(line.length(), at + COMMENT_WIDTH)));
      }
    }
    card("CE");
    double radius = Math.max(THINNEST, dipoles.model().radius());
    double[] x = dipoles.x();
    double[] y = dipoles.y();
    double[] lengths = dipoles.lengths();
    for (int n = 0; n < x.length; n++) {
      double perSide = Math.min(Math.max(5, Math.rint(20 * lengths[n])), lengths[n] / radius / 8);
      feeds[n] = (int) Math.max(1, perSide) + 1;
      wire(
          n,
          Text.number(Math.rint(x[n] * 1e9) / 1e9 * wavelength)
              + " "
              + Text.number(Math.rint(y[n] * 1e9) / 1e9 * wavelength),
          Text.number(lengths[n] / 2 * wavelength),
          Text.number(radius * wavelength));
    }
    card("GE 0");
  }

  private void card(String text) {
    deck.append(text).append('\n');
  }

  /** A wire whose card would be too long is made at the origin and moved, which loses no digit. */
  private void wire(int n, String place, String half, String radius) {
    String form = "GW %d %d %3$s -%4$s %3$s %4$s %5$s";
    String direct = Text.format(form, n + 1, 2 * feeds[n] - 1, place, half, radius);
    if (direct.length() <= CARD_WIDTH) {
      card(direct);
    } else {
      card(Text.format(form, n + 1, 2 * feeds[n] - 1, "0 0", half, radius));
      card(Text.format("GM 0 0 0 0 0 %s 0 %d", place, n + 1));
    }
  }

  private void load(int n, double resistance, double reactance) {
    card(
        Text.format(
            "LD 4 %d %d %d %s %s",
            n + 1, feeds[n], feeds[n], Text.number(resistance), Text.number(reactance)));
  }

  /** NEC takes a source of 0 V for one of 1 V, so those are left out. */
  private String finish(Complex[] volts, String pattern) {
    card(Text.format("FR 0 1 0 0 %.9g 0", frequencyHz / 1e6));
    int before = deck.length();
    for (int n = 0; n < volts.length; n++) {
      if (volts[n].abs() > 1e-19) {
        card(
            Text.format(
                "EX 0 %d %d 0 %s %s",
                n + 1,
                feeds[n],
                Text.number(volts[n].getReal()),
                Text.number(volts[n].getImaginary())));
      }
    }
    Check.that(deck.length() > before, "no dipole is driven; a deck needs a source");
    return deck + pattern + "\nEN\n";
  }

  /**
   * The deck of a loaded array, with 1 V on the first dipole. It asks for the pattern round the
   * plane of the array in steps of one degree.
   */
  public static String text(LoadedDipoles array, double frequencyHz, String comment) {
    NecDeck deck = new NecDeck(array.dipoles(), frequencyHz, comment);
    double[] loads = array.reactances();
    for (int n = 0; n < loads.length; n++) {
      deck.load(n + 1, 0, Math.max(-LoadedDipoles.OPEN, Math.min(LoadedDipoles.OPEN, loads[n])));
    }
    return deck.finish(new Complex[] {Complex.ONE}, ROUND_THE_PLANE);
  }

  /** The deck of a driven array, with a source of each terminal's voltage, and the same pattern. */
  public static String text(DrivenDipoles array, double frequencyHz, String comment) {
    return array instanceof LoadedDipoles loaded
        ? text(loaded, frequencyHz, comment)
        : new NecDeck(array.dipoles(), frequencyHz, comment)
            .finish(array.voltages(), ROUND_THE_PLANE);
  }

  /**
   * The deck of {@code AntennaArray.of(dipoles, ohms).withWeights(waves)}: each dipole behind that
   * resistance, with a generator of 2 sqrt(ohms) volts for a wave of 1. It asks for the whole
   * sphere in steps of five degrees. NEC's gains then include the loss in the generators.
   */
  public static String text(
      DipoleArray dipoles, double ohms, Complex[] waves, double frequencyHz, String comment) {
    Check.positive("ohms", ohms);
    Check.size("waves", waves.length, dipoles.size(), "dipole");
    Phasors volts = Phasors.checked("waves", waves);
    NecDeck deck = new NecDeck(dipoles, frequencyHz, comment);
    for (int n = 0; n < waves.length; n++) {
      deck.load(n, ohms, 0);
      volts.multiply(n, 2 * Math.sqrt(ohms), 0);
    }
    return deck.finish(volts.toArray(), WHOLE_SPHERE);
  }

  /** Writes the deck of a loaded array, and returns its path. */
  public static Path write(Path file, LoadedDipoles array, double frequencyHz, String comment) {
    return write(file, text(array, frequencyHz, comment));
  }

  /** Writes the deck of a driven array, and returns its path. */
  public static Path write(Path file, DrivenDipoles array, double frequencyHz, String comment) {
    return write(file, text(array, frequencyHz, comment));
  }

  /** Writes the deck of dipoles behind generators, and returns its path. */
  public static Path write(
      Path file,
      DipoleArray dipoles,
      double ohms,
      Complex[] waves,
      double frequencyHz,
      String comment) {
    return write(file, text(dipoles, ohms, waves, frequencyHz, comment));
  }

  private static Path write(Path file, String deck) {
    Endings.require(file, "a NEC deck", "nec", "inp", "in", "deck", "txt", "dat");
    return SafeFile.write(file, deck);
  }
}
