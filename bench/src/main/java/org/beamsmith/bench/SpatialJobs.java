package org.beamsmith.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.ElementFile;
import org.beamsmith.io.EmbeddedFile;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.Design;

/** The jobs on arrays in space, on hardware and on files, which the first release cannot run. */
final class SpatialJobs {
  private static final int PORTS = 64;

  private SpatialJobs() {}

  /** A job's name is its kind, and for some kinds a number after the last hyphen. */
  static Supplier<Object> named(String job) {
    return switch (job.replaceFirst("-x?\\d+$", "")) {
      case "solid" -> solid(job);
      case "embedded" -> embedded(job);
      case "read-rows" -> SpatialJobs::readRows;
      case "read-ports" -> () -> fall(readPorts(job));
      case "layout" -> layout(job);
      case "planar", "scattered" -> planar(job);
      case "line", "unequal" -> line(job);
      case "ring" -> SpatialJobs::ring;
      case "flat-top" -> SpatialJobs::flatTop;
      default -> onLine(job)::solve;
    };
  }

  private static double[] at(double value) {
    return new double[] {value};
  }

  private static Design onLine(String job) {
    return switch (job) {
      case "gain", "gain-32" -> Design.to(pencil(0, 0.15)).elements(32).spacing(0.5).forGain();
      case "gain-24" ->
          Design.to(
                  Mask.create()
                      .inOffBroadsideDeg()
                      .peakAt(-6)
                      .below(3, 90, -28)
                      .below(-90, -15, -18)
                      .nullAt(20, -35))
              .elements(24)
              .spacing(0.6)
              .forGain();
      case "band" -> Design.to(pencil(0.5, 0.15)).elements(24).spacing(0.5).overBand(0.95, 1.05);
      case "ratio-2" -> Design.to(pencil(0, 0.1)).elements(30).spacing(0.5).maxAmplitudeRatio(2);
      case "ratio-3" -> Design.to(pencil(0, 0.1)).elements(30).spacing(0.5).maxAmplitudeRatio(3);
      case "bits" -> Design.to(pencil(0.23, 0.08)).elements(48).spacing(0.5).phaseBits(3);
      case "equal-251" ->
          Design.to(pencil(0, 1 / 250.5))
              .elements(251)
              .minSpacing(0.5)
              .maxLength(250.5)
              .equalAmplitudes();
      default -> throw new IllegalArgumentException("there is no job " + job);
    };
  }

  private static Mask pencil(double centre, double halfWidth) {
    return Mask.create()
        .peakAt(centre)
        .below(-1, centre - halfWidth, -25)
        .below(centre + halfWidth, 1, -25);
  }

  private static Supplier<Object> solid(String job) {
    double[] x = Exchange.reals(job + "-x");
    double[] y = Exchange.reals(job + "-y");
    double[] z = Exchange.reals(job + "-z");
    Complex[] weights = Exchange.complex(job + "-c");
    double[] theta = Exchange.reals(job + "-theta");
    double[] phi = Exchange.reals(job + "-phi");
    return () -> AntennaArray.at(x, y, z).withWeights(weights).pattern().magnitudes(theta, phi);
  }

  private static AntennaArray readPorts(String job) {
    List<Path> patterns =
        IntStream.range(0, PORTS).mapToObj(n -> Exchange.file(job + "-" + n + ".ffs")).toList();
    return EmbeddedFile.read(patterns, Exchange.file(job + ".s" + PORTS + "p"));
  }

  /** The field 20 degrees off the normal, over that on it. */
  private static double[] fall(AntennaArray array) {
    return at(array.pattern().magnitude(20, 40) / array.pattern().magnitude(0, 40));
  }

  private static Object readRows() {
    LinearArray array = ElementFile.read(Exchange.file("read-rows.csv"));
    return new double[] {array.size(), Vectors.sum(array.amplitudes())};
  }

  private static Supplier<Object> embedded(String job) {
    AntennaArray array = readPorts(job);
    Complex[] all = Exchange.complex(job + "-weights");
    Complex[][] sets = new Complex[all.length / PORTS][];
    Arrays.setAll(sets, k -> Arrays.copyOfRange(all, k * PORTS, (k + 1) * PORTS));
    double[] theta = Exchange.reals(job + "-theta");
    double[] phi = Exchange.reals(job + "-phi");
    return () -> array.magnitudes(sets, theta, phi);
  }

  private static Supplier<Object> layout(String job) {
    double[] given = Exchange.reals(job + "-given");
    Mask spot = Mask.create().peakAt(0, 0).below(Region.disc(0, 0, given[2]).outside(), -25);
    return () ->
        Design.to(spot)
            .inDisc((int) given[0], given[1])
            .minSpacing(given[3])
            .equalAmplitudes()
            .effort(given[4])
            .solve()
            .array();
  }

  private static Supplier<Object> planar(String job) {
    PlanarArray layout = PlanarArray.at(Exchange.reals(job + "-x"), Exchange.reals(job + "-y"));
    double edge = Exchange.reals(job + "-edge")[0];
    return () ->
        AntennaArray.of(
            Design.planar(layout).peakAt(0.3, 0.2).belowOutside(edge, -25).solve().array());
  }

  private static Supplier<Object> line(String job) {
    Mask mask = pencil(0.3, Exchange.reals(job + "-edge")[0]);
    return Design.to(mask).positions(Exchange.reals(job + "-z"))::solve;
  }

  /** The field round the horizon, on the wire model that it was designed on. */
  private static Object ring() {
    AntennaArray places = AntennaArray.ring(16, 1.25);
    DipoleArray wires =
        DipoleArray.at(places.x(), places.y()).withModel(DipoleModel.thinWire(0.47, 0.001));
    return Design.to(Mask.create().inPhiDeg().peakAt(0).below(30, 330, -25))
        .on(AntennaArray.of(wires, 50))
        .solve()
        .array()
        .pattern()
        .magnitudes(at(90), Vectors.spaced(0, 360, 3601));
  }

  private static Object flatTop() {
    Mask area =
        Mask.create()
            .shaped(Region.disc(0, 0, 0.2), (u, v) -> 1, 1.0)
            .below(Region.disc(0, 0, 0.4).outside(), -25);
    return Design.to(area).on(PlanarArray.rectangular(14, 14, 0.5, 0.5)).solve().array();
  }
}
