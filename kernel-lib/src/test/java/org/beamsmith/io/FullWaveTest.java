package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.refused;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.SphereField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every format holds a short dipole along x, whose field is known in closed form. */
class FullWaveTest {
  private static final double PEAK = Math.sqrt(1.5);

  @TempDir Path folder;

  private Path file(String name, String text) {
    return SafeFile.write(folder.resolve(name), text);
  }

  private static double down(double theta, double phi) {
    return PEAK * Math.cos(Math.toRadians(theta)) * Math.cos(Math.toRadians(phi));
  }

  private static double round(double phi) {
    return -PEAK * Math.sin(Math.toRadians(phi));
  }

  private static void assertIsTheDipole(PatternData data) {
    String name = data.toString();
    assertThat(data.peakGainDbi().orElseThrow()).as(name).isCloseTo(1.7609, within(1e-3));
    assertThat(data.cutAtPhiDeg(0).halfPowerBeamwidthDeg()).as(name).isCloseTo(90, within(0.01));
    assertThat(data.cutAtPhiDeg(90).lowestDb(0, 359)).as(name).isCloseTo(0, within(1e-3));
    Cases.assertClose(data.cutAtPhiDeg(0).at(-30), new Complex(down(30, 0)), 1e-4);
    SphereField sphere = data.sphere();
    assertThat(data.pattern().directivity()).isEqualTo(sphere.directivity());
    assertThat(sphere.directivityDbi()).as(name).isCloseTo(1.7609, within(0.005));
    for (double[] at : new double[][] {{3, 200}, {37, 22}, {100, 250}, {172, 310}}) {
      Cases.assertClose(
          sphere.at(at[0], at[1], Polarisation.THETA), new Complex(down(at[0], at[1])), 1e-3);
      Cases.assertClose(sphere.at(at[0], at[1], Polarisation.PHI), new Complex(round(at[1])), 1e-3);
    }
  }

  @Test
  void everyFormatGivesTheDipoleZippedOrNot() {
    for (String name :
        List.of(".ffs", ".ffd", ".ffe", "-no-frequency.ffd", "-theta-phi.cut", "-co-cross.cut")) {
      Path file = Cases.of("10-dipole" + name);
      PatternData data = PatternFile.read(file);
      assertIsTheDipole(data);
      assertThat(data.frequencyHz().orElse(0)).isEqualTo(name.startsWith(".") ? 1e9 : 0);
      assertThat(PatternFile.read(file("renamed.gz", Cases.text(file))).peakGainDbi())
          .isEqualTo(data.peakGainDbi());
    }
    assertThat(
            PatternFile.read(Cases.of("10-dipole.ffd"), NONE.incidentWatts(2))
                .peakGainDbi()
                .orElseThrow())
        .isCloseTo(1.7609 - 3.0103, within(1e-3));
  }

  private static String rows(BiFunction<Integer, Integer, String> row) {
    StringBuilder text = new StringBuilder();
    for (int phi = 0; phi < 360; phi += 15) {
      for (int theta = 0; theta <= 180; theta += 15) {
        text.append(row.apply(theta, phi)).append('\n');
      }
    }
    return text.toString();
  }

  private static String polar(double value, double level) {
    return Text.format("%s  %s", level, value < 0 ? 180 : 0);
  }

  private static double db(double field) {
    return Math.max(-200, 20 * Math.log10(Math.abs(field)));
  }

  @Test
  void cstAndHfssTablesKeepBothComponents() {
    double millivolts = 9483.551 / PEAK;
    for (String table :
        List.of(
            "Theta [deg.]  Phi   [deg.]  Abs(Grlz)[dBi   ]   Abs(Theta)[dBi   ]  Phase(Theta)[deg.]"
                + "  Abs(Phi  )[dBi   ]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]\n"
                + "-----\n"
                + rows(
                    (t, p) ->
                        Text.format(
                            "%s  %s  %s  %s  %s  40",
                            t,
                            p,
                            db(Math.hypot(down(t, p), round(p))),
                            polar(down(t, p), db(down(t, p))),
                            polar(round(p), db(round(p))))),
            "\"Freq [GHz]\",\"Phi [deg]\",\"Theta [deg]\",\"re(rETheta) [mV]\",\"im(rETheta)"
                + " [mV]\",\"re(rEPhi) [mV]\",\"im(rEPhi) [mV]\"\n"
                + rows(
                    (t, p) ->
                        Text.format(
                            "1,%s,%s,%s,0,%s,0\n2,%1$s,%2$s,1,1,1,1",
                            p, t, millivolts * down(t, p), millivolts * round(p))),
            "Phi[deg],Theta[deg],mag(rETheta)[mV],ang_deg(rETheta)[deg],mag(rEPhi)[mV],ang_deg(rEPhi)[deg],dB(GainTotal)\n"
                + rows(
                    (t, p) ->
                        Text.format(
                                "%s  %s  %s  %s  %s",
                                p,
                                t,
                                polar(down(t, p), Math.abs(down(t, p))),
                                polar(round(p), Math.abs(round(p))),
                                db(Math.hypot(down(t, p), round(p))))
                            .replace("  ", ",")),
            "Phi [deg],Theta [deg],rETheta [mV],rEPhi [mV]\n"
                + rows(
                    (t, p) ->
                        Text.format(
                            "%s,%s,%s + 0i,%s - 0 i",
                            p, t, millivolts * down(t, p), millivolts * round(p))))) {
      assertIsTheDipole(PatternFile.read(file("table.txt", table), NONE.frequencyHz(1e9)));
    }
  }

  @Test
  void graspConicalCutsInCircularComponentsKeepTheirHand() {
    StringBuilder dipole = new StringBuilder();
    StringBuilder rightHanded = new StringBuilder();
    for (int theta = 0; theta <= 180; theta += 15) {
      String head = "Cone at 11.7 GHz\n0 15 24 " + theta + " 2 2 2\n";
      dipole.append(head);
      rightHanded.append(head).append("1 0 0 0\n".repeat(24));
      for (int phi = 0; phi < 360; phi += 15) {
        Complex right =
            new Complex(down(theta, phi), round(phi)).multiply(Cases.polar(Math.sqrt(0.5), phi));
        dipole.append(
            Text.format(
                "%1$s %2$s %1$s %3$s\n",
                right.getReal(), right.getImaginary(), -right.getImaginary()));
      }
    }
    PatternData data = PatternFile.read(file("a.cut", dipole.toString()));
    assertIsTheDipole(data);
    assertThat(data.frequencyHz()).hasValue(11.7e9);
    SphereField hand = PatternFile.read(file("b.cut", rightHanded.toString())).sphere();
    assertThat(hand.at(30, 45, Polarisation.RIGHT).abs()).isCloseTo(1, within(1e-9));
  }

  @Test
  void aSweepNeedsItsFrequencyChosen() {
    String ffs = Cases.text(Cases.of("10-dipole.ffs"));
    String ffd = Cases.text(Cases.of("10-dipole.ffd"));
    String ffe = Cases.text(Cases.of("10-dipole.ffe"));
    for (String sweep :
        List.of(
            ffs.replace("#Frequencies\n1", "#Frequencies\n2")
                    .replace("1.000000e+09 \n", "2e9\n\n.5\n.5\n.5\n1e9\n")
                    .replaceFirst("5.000000e-01 \n2e9", "7\n2e9")
                + "\n"
                + ffs.substring(ffs.indexOf("// >> Total")),
            ffd.replace("Frequencies 1", "Frequencies 2")
                + "Frequency 2e9\n"
                + "5 0 0 0\n".repeat(325),
            ffe
                + ffe.substring(ffe.indexOf("#Request"))
                    .replace("1.00000000E+09", "2E9")
                    .replace("1.76091259", "5"))) {
      Path file = file("sweep.txt", sweep);
      refused(() -> PatternFile.read(file), "1000, 2000 MHz");
      assertIsTheDipole(PatternFile.read(file, NONE.frequencyHz(1e9)));
      assertThat(
              Math.abs(
                  PatternFile.read(file, NONE.frequencyHz(2e9)).peakGainDbi().orElseThrow() - 1.76))
          .isGreaterThan(3);
    }
  }

  @Test
  void graspsOwnTwoBasesAgree() {
    Path angles = Cases.real("grasp-polar-thetaphi.cut");
    refused(() -> PatternFile.read(angles), "3 patterns", "block");
    for (int block = 1; block <= 3; block++) {
      PatternData a = PatternFile.read(angles, NONE.block(block));
      PatternData b = PatternFile.read(Cases.real("grasp-polar-linear.cut"), NONE.block(block));
      for (double theta = -7; theta < 7; theta += 0.7) {
        Cases.assertClose(a.cutAtPhiDeg(90).at(theta), b.cutAtPhiDeg(90).at(theta), 1e-6);
        assertThat(a.cutAtPhiDeg(45).at(theta).abs())
            .isCloseTo(b.cutAtPhiDeg(45).at(theta).abs(), within(1e-6));
      }
    }
  }
}
