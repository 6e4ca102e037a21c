package org.beamsmith.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beamsmith.io.network.EmbeddedPorts;
import org.beamsmith.io.network.Networks;
import org.beamsmith.io.network.Touchstone;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.Embedded;

/**
 * Reads an array as a full-wave solver sees it: the far field of each port, driven alone with the
 * others matched, and the S-matrix. Its weights are the incident waves.
 *
 * <pre>{@code
 * AntennaArray array = EmbeddedFile.read(List.of(Path.of("1.ffs"), Path.of("2.ffs")), Path.of("a.s2p"));
 * array.steeredToDeg(20, 0).pattern().realisedGainDbi()
 * }</pre>
 */
public final class EmbeddedFile {
  private EmbeddedFile() {}

  /** The array from its patterns, in the order of the ports, and a Touchstone file. */
  public static AntennaArray read(List<Path> patterns, Path touchstone) {
    return read(patterns, touchstone, ReadOptions.create());
  }

  /**
   * Reads the array, with options for the frequency, the incident power or the phase origins. If
   * the files cover several frequencies, {@code atFrequency} reads them again at any frequency that
   * all of them have.
   */
  public static AntennaArray read(List<Path> patterns, Path touchstone, ReadOptions options) {
    Check.that(!patterns.isEmpty(), "patterns is empty; give one file for each port");
    List<Path> files = List.copyOf(patterns);
    Reading account =
        options.reading(
            Reading.list(files.stream().map(Lines::name)) + " and " + Lines.name(touchstone));
    Networks matrices = Lines.read(touchstone, account.of(touchstone), Touchstone::read);
    EmbeddedPorts ports = new EmbeddedPorts(files, matrices, account);
    List<FieldGrid> grids = ports.grids;
    List<Embedded.Snapshot> snapshots = new ArrayList<>();
    snapshots.add(
        new Embedded.Snapshot(
            OptionalDouble.of(ports.hertz), () -> grids, Optional.of(ports.network)));
    for (double hertz : ports.otherFrequencies()) {
      if (matrices.hasReal(hertz)) {
        Reading again = options.frequencyHz(hertz).reading(account.source);
        snapshots.add(
            new Embedded.Snapshot(
                OptionalDouble.of(hertz),
                () -> new EmbeddedPorts(files, matrices, again).grids,
                Optional.of(matrices.real(hertz))));
      }
    }
    matrices.reading.notes().forEach(note -> account.note("%s: %s", Lines.name(touchstone), note));
    return account.result(AntennaArray.on(Embedded.of(snapshots, 0)));
  }
}
