package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.refused;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables as people write them: each is read rightly, or refused by name. */
class SpellingsTest {
  private static final String PAIR = "\nx,weight\n0,1\n50,4\n";
  private static final String CUT = "\n0,1\n90,0.25\n180,0.01\n270,0.25\n";

  @TempDir Path folder;

  private Path file(String text) {
    return SafeFile.write(folder.resolve("t.csv"), text);
  }

  private LinearArray read(String text) {
    return ElementFile.read(file(text));
  }

  private static String warnings(Runnable action) {
    PrintStream usual = System.err;
    ByteArrayOutputStream caught = new ByteArrayOutputStream();
    System.setErr(new PrintStream(caught, true, StandardCharsets.UTF_8));
    try {
      action.run();
    } finally {
      System.setErr(usual);
    }
    return caught.toString(StandardCharsets.UTF_8);
  }

  @Test
  void anUnknownColumnThatVariesIsRefusedEvenBesideFullWeights() {
    for (String name : List.of("window", "dead", "Höhe")) {
      refused(() -> read("x,amplitude,phase_deg," + name + "\n0,1,0,0\n1,1,0,1\n"), name, "ignore");
    }
    refused(() -> read("x,source\n0,0.4\n1,1\n"), "\"source\"");
    refused(() -> read("x,element\n0,1+2j\n1,1\n"), "\"element\"");
    refused(() -> read("x,m\n0,1\n1,3\n2,3\n3,1\n"), "\"m\"");
    refused(() -> read("x,amplitude,polarity\n0,1,normal\n1,1,inverted\n"), "\"polarity\"");
    refused(() -> read("x,unit\n0,mm\n50,mm\n"), "\"unit\"");
    refused(
        () -> PatternFile.read(file("phi_deg,amplitude,phase_deg,cable_db\n0,1,0,3\n90,1,0,1\n")),
        "\"cable_db\"");
    refused(() -> read("x,reactance\n0,0\n1,-40\n"), "\"reactance\"");
    String logged =
        "m,x,amplitude,phase_deg,VSWR,type,batch\n1,0,1,0,1.2,patch,7\n2,1,3,0,1.4,slot,7\n";
    assertThat(read(logged).amplitudes()).containsExactly(1, 3);
  }

  @Test
  void aNumberedRowStaysARowWhateverItsCellsHold() {
    String top = "element,x,phase\n#1,0,0\n";
    assertThat(read(top + "#2,1,30deg\n#3,2,60deg\n").phasesDeg())
        .containsExactly(new double[] {0, 30, 60}, within(1e-9));
    refused(() -> read(top + "#2,1,3O\n"), "line 3", "not a number");
    refused(() -> read(top + "#2,1,30,spare\n"), "line 3", "4 cells");
    refused(() -> read("x,amplitude\n#1,0,1\n1,1\n2,1\n"), "line 2");
    refused(() -> ElementFile.read(file("#1 0.4\n0.5\n0.7\n"), NONE.spacing(0.5)), "line 1");
    assertThat(read("name,x\na,0\n# second half, 2020 rebuild\nb,1\n").size()).isEqualTo(2);
  }

  @Test
  void rowsOfAnotherBlockOrASumAreNotElements() {
    refused(() -> read("# f = 1 GHz\nx,weight\n0,1\n1,1\n# f = 2 GHz\n0,2\n1,2\n"), "line 5");
    refused(() -> read("name,x,weight\na,0,1\nb,1,1\nSum,1,2\n"), "line 4", "sums up");
  }

  @Test
  void whatIsLeftOutIsPrintedWithoutBeingAskedFor() {
    assertThat(warnings(() -> read("x,amplitude\n0,1\n#0.5,1\n1,1\n")))
        .contains("Warning: t.csv", "line 3", "left out");
    assertThat(warnings(() -> PatternFile.read(file("u,amplitude,phase_theta\n0,1,0\n1,1,90\n"))))
        .contains("\"phase_theta\"");
    assertThat(warnings(() -> read("# 8 elements at 2.4 GHz" + PAIR))).isEmpty();
  }

  @Test
  void aUnitIsReadWhateverFollowsIt() {
    for (String top :
        List.of("# positions in mm, 2 elements, 3 GHz", "# mm, 3 GHz", "# mm throughout; 3 GHz")) {
      assertThat(read(top + PAIR).length()).as(top).isCloseTo(0.50035, within(1e-5));
    }
    for (String top : List.of("# weights in dB, 2 elements", "# low sidelobes, weights in dB")) {
      assertThat(read(top + PAIR).amplitudes()[1]).as(top).isCloseTo(1.58489, within(1e-5));
    }
    assertThat(read("# weights are power\nx,weight (linear)\n0,4\n1,9\n").amplitudes())
        .containsExactly(2, 3);
    for (String top :
        List.of("# 3 GHz, substrate thickness in mm", "# half-wave dipoles, spacing of lambda/2")) {
      assertThat(read(top + PAIR).length()).as(top).isEqualTo(50);
    }
  }

  @Test
  void aScaleThatIsHintedAtOrNotReadIsRefused() {
    for (String top :
        List.of(
            "# scale: dB",
            "# Format: dB/angle",
            "# 20*log10(|w|)",
            "# power weights",
            "# taper in dB below the peak",
            "# positions in half wavelengths",
            "# positions in units of lambda/2",
            "# positions in nm")) {
      refused(() -> read(top + PAIR), "header");
    }
    refused(() -> read("x,power\n0,4+0j\n1,1+0j\n"), "complex");
    refused(() -> PatternFile.read(file("# power pattern\nphi_deg,level" + CUT)), "line 1");
    for (String heading : List.of("abs(E)^2", "magnitude squared", "abs(power)")) {
      refused(() -> PatternFile.read(file("phi_deg," + heading + CUT)), heading);
    }
    assertThat(
            PatternFile.read(file("# power pattern\nphi_deg,power" + CUT)).pattern().at(90).abs())
        .isCloseTo(0.5, within(1e-12));
    assertThat(PatternFile.read(file("phi_deg,MAGDB" + CUT)).pattern().at(0).abs())
        .isCloseTo(1.12202, within(1e-5));
  }

  @Test
  void aCutCallsItsAngleWhatTheFileDoes() {
    PatternData grid = PatternFile.read(Cases.of("10-dipole.ffs"));
    assertThat(grid.cutAtPhiDeg(0).variable()).isEqualTo("θ");
    assertThat(grid.cutAtThetaDeg(60).variable()).isEqualTo("φ");
    assertThat(PatternFile.read(Cases.of("10-dipole.ant")).vertical().variable())
        .isEqualTo("elevation");
    assertThat(PatternFile.read(file("theta_deg,level" + CUT)).pattern().variable()).isEqualTo("θ");
    assertThat(PatternFile.read(file("el_deg,level" + CUT)).pattern().variable())
        .isEqualTo("elevation");
  }

  /** A short dipole along x has the field cos θ cos φ along θ, and -sin φ along φ. */
  @Test
  void ludwigComponentsFromCstKeepTheirPolarisation() {
    StringBuilder text =
        new StringBuilder("theta_deg,phi_deg,Abs(Horiz),Phase(Horiz),Abs(Verti),Phase(Verti)\n");
    for (int phi = 0; phi < 360; phi += 10) {
      for (int theta = 0; theta <= 180; theta += 10) {
        double cos = Math.cos(Math.toRadians(phi));
        double sin = Math.sin(Math.toRadians(phi));
        double down = Math.cos(Math.toRadians(theta)) * cos;
        text.append(theta).append(',').append(phi);
        for (double part : new double[] {down * cos + sin * sin, down * sin - sin * cos}) {
          text.append(',').append(Math.abs(part)).append(part < 0 ? ",180" : ",0");
        }
        text.append('\n');
      }
    }
    SphereField field = PatternFile.read(file(text.toString())).sphere();
    Cases.assertClose(field.at(45, 45, Polarisation.THETA), Cases.polar(0.5, 0), 1e-4);
    Cases.assertClose(field.at(45, 45, Polarisation.PHI), Cases.polar(Math.sqrt(0.5), 180), 1e-4);
  }
}
