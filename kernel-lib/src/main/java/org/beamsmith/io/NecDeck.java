package org.beamsmith.io;

import java.nio.file.Path;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.LoadedDipoles;

/** A loaded dipole array as input for NEC-2, which checks it on real wire. */
public final class NecDeck {
  /** The induced-EMF model has no radius; this is about the thinnest wire that NEC takes well. */
  private static final double THINNEST = 1e-5;

  private static final int COMMENT_WIDTH = 70;

  private NecDeck() {}

  /**
   * The deck, in metres at a frequency in hertz. It asks for the pattern round the plane of the
   * array in steps of one degree. The comment may hold any text; other than ASCII becomes "?".
   */
  public static String text(LoadedDipoles array, double frequencyHz, String comment) {
    DipoleModel model = array.dipoles().model();
    double wavelength = Units.metres(1, frequencyHz);
    double radius = Math.max(THINNEST, model.radius());
    int segments =
        2
                * (int)
                    Math.max(
                        1,
                        Math.min(
                            Math.max(5, Math.rint(20 * model.length())),
                            model.length() / radius / 8))
            + 1;
    int middle = segments / 2 + 1;
    StringBuilder deck = new StringBuilder();
    comment
        .lines()
        .map(line -> line.replaceAll("[^ -~]", "?"))
        .forEach(
            line -> {
              for (int at = 0; at < line.length(); at += COMMENT_WIDTH) {
                deck.append("CM ")
                    .append(line, at, Math.min(line.length(), at + COMMENT_WIDTH))
                    .append('\n');
              }
            });
    deck.append("CE\n");
    double[] x = array.dipoles().x();
    double[] y = array.dipoles().y();
    for (int n = 0; n < x.length; n++) {
      String place =
          Text.number(Math.rint(x[n] * 1e9) / 1e9 * wavelength)
              + " "
              + Text.number(Math.rint(y[n] * 1e9) / 1e9 * wavelength);
      String half = Text.number(model.length() / 2 * wavelength);
      deck.append(
              Text.format(
                  "GW %d %d %s -%s %s %s %s",
                  n + 1, segments, place, half, place, half, Text.number(radius * wavelength)))
          .append('\n');
    }
    deck.append("GE 0\n");
    double[] loads = array.reactances();
    for (int n = 0; n < loads.length; n++) {
      deck.append(
              Text.format(
                  "LD 4 %d %d %d 0 %s",
                  n + 2,
                  middle,
                  middle,
                  Text.number(
                      Math.max(-LoadedDipoles.OPEN, Math.min(LoadedDipoles.OPEN, loads[n])))))
          .append('\n');
    }
    return deck
        + String.join(
            "\n",
            "FR 0 1 0 0 " + Text.format("%.9g", frequencyHz / 1e6) + " 0",
            "EX 0 1 " + middle + " 0 1 0",
            "RP 0 1 360 1000 90 0 0 1",
            "EN\n");
  }

  /** Writes the deck to a file, and returns its path. */
  public static Path write(Path file, LoadedDipoles array, double frequencyHz, String comment) {
    return SafeFile.write(file, text(array, frequencyHz, comment));
  }
}
