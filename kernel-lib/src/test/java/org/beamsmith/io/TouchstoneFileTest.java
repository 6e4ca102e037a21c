package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beamsmith.io.Cases.assertClose;
import static org.beamsmith.io.Cases.polar;
import static org.beamsmith.io.Cases.refused;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TouchstoneFileTest {
  @TempDir Path folder;

  private SParameters read(String name, String text) {
    return TouchstoneFile.read(SafeFile.write(folder.resolve(name), text));
  }

  @Test
  void aTwoPortIsStoredByColumnsUnlessItSaysOtherwise() {
    for (String name : List.of("ma.s2p", "db.s2p", "ri.s2p", "v2.ts")) {
      Path file = Cases.of("10-two-port-" + name);
      for (SParameters s :
          List.of(TouchstoneFile.read(file), read("unnamed.txt", Cases.text(file)))) {
        assertThat(s.frequenciesHz()).containsExactly(1e9, 2e9);
        assertThat(s.referenceOhms(1e9)).containsExactly(50, name.equals("v2.ts") ? 75 : 50);
        assertClose(s.at(1e9)[0][0], polar(0.2, 30), 1e-7);
        assertClose(s.at(1e9)[1][0], polar(0.8, -45), 1e-7);
        assertClose(s.at(2e9)[0][1], polar(0.025, -60), 1e-7);
        assertClose(s.at(2e9)[1][1], polar(0.2, 120), 1e-7);
      }
    }
  }

  @Test
  void largerMatricesAreStoredByRows() {
    for (String name : List.of("ma.s3p", "db.s3p", "ri.s3p", "lower-v2.ts")) {
      Complex[][] s = read("unnamed.gz", Cases.text(Cases.of("10-three-port-" + name))).at(1e9);
      for (int k = 0; k < 9; k++) {
        boolean mirrored = name.startsWith("lower") && k % 3 > k / 3;
        int i = 1 + (mirrored ? k % 3 : k / 3);
        int j = 1 + (mirrored ? k / 3 : k % 3);
        assertClose(s[k / 3][k % 3], polar(0.1 * i + 0.01 * j, 10 * (3 * i + j - 3)), 1e-7);
      }
    }
  }

  @Test
  void impedancesAndAdmittancesBecomeS() {
    // 100 ohms on a line of 50 reflects a third.
    for (String text :
        List.of(
            "# Z RI R 50\n1 2 0",
            "# GHz Y RI\n1 0.5 0",
            "[Version] 2.0\n# Z RI\n[Number of Ports] 1\n[Network Data]\n1 100 0\n[End]",
            "[Version] 2.0\n# Y RI\n[Number of Ports] 1\n1 0.01 0")) {
      assertClose(read("a.s1p", text).at(1e9)[0][0], new Complex(1 / 3.0), 1e-12);
    }
    // 100 ohms in shunt between lines of 50 and 100: the first port is matched.
    Complex[][] s =
        read(
                "a.ts",
                "[Version] 2.0\n"
                    + "# Z RI\n"
                    + "[Number of Ports] 2\n"
                    + "[Matrix Format] Upper\n"
                    + "[Reference]\n"
                    + "50\n"
                    + "100\n"
                    + "[Network Data]\n"
                    + "1 100 0 100 0\n"
                    + "100 0\n"
                    + "[End]")
            .at(1e9);
    assertClose(s[0][0], Complex.ZERO, 1e-12);
    assertClose(s[1][0], new Complex(Math.sqrt(0.5)), 1e-12);
    assertClose(s[1][1], new Complex(-0.5), 1e-12);
  }

  @Test
  void defaultsNoiseAndHfssCommentsAreUnderstood() {
    assertClose(read("a.s1p", "#\n2 0.5 90 ! a comment").at(2e9)[0][0], new Complex(0, 0.5), 1e-12);
    assertThat(
            read("a.s2p", Cases.text(Cases.of("10-two-port-ma.s2p")) + "1 0.7 0.6 69 0.4\n")
                .toString())
        .contains("1000, 2000 MHz", "noise");
    assertThat(
            read(
                    "a.s2p",
                    "# GHZ S MA\n"
                        + "1 0 0 1 0 1 0 0 0\n"
                        + "! Gamma ! 0 1 0 1\n"
                        + "! Port Impedance48.5 0\n"
                        + "! 52 0\n")
                .referenceOhms(1e9))
        .containsExactly(48.5, 52);
    SParameters close = read("a.s1p", "# MHz RI\n1000 0.1 0\n1010 0.14 0\n2000 0 0");
    assertClose(close.at(1.0025e9)[0][0], new Complex(0.11), 1e-12);
    refused(() -> close.at(1.5e9), "no matrix at 1500 MHz");
    refused(() -> read("a.s2p", Cases.text(Cases.of("10-three-port-ma.s3p"))), "2-port");
    refused(() -> read("a.s2p", "# GHz H MA R 50\n1 0 0 0 0 0 0 0 0"), "S, Y or Z");
    refused(
        () -> read("a.ts", "[Version] 2.0\n#\n[Number of Ports] 2\n[Mixed-Mode Order] D1,2 C1,2"),
        "single-ended");
  }
}
