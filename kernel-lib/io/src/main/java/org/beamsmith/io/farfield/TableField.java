package org.beamsmith.io.farfield;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.table.Sheet;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The field that some columns of a table give together. A total gives the magnitude, and a pair of
 * components the phase and polarisation; either may stand alone.
 */
final class TableField {
  /** The first three have known axes: the sphere's, and Ludwig's third as HFSS and CST name it. */
  private static final List<List<String>> PAIRS =
      List.of(
          List.of("theta", "phi"),
          List.of("l3x", "l3y"),
          List.of("horiz", "verti"),
          List.of("co", "cross"),
          List.of("right", "left"));

  private final Sheet sheet;
  private final Map<Integer, Quantity> columns = new TreeMap<>();
  private final Phasors first;
  private final Phasors second;
  private final Phasors stronger;
  private final double @Nullable [] total;
  private final List<String> pair;

  /** The column that tells what the values measure. */
  private final int leader;

  /** Whether there are phases. */
  final boolean phased;

  TableField(Sheet sheet, List<Integer> members) {
    this.sheet = sheet;
    for (int c : members) {
      columns.put(
          c,
          Objects.requireNonNullElse(
              Quantity.of(sheet.header(c)), new Quantity("amplitude", "", Quantity.TOTAL)));
    }
    int[] chosen =
        members.stream().mapToInt(c -> c).filter(c -> sheet.role(c).equals("chosen")).toArray();
    OptionalInt lead = one(chosen.length > 0 ? chosen : with("amplitude", Quantity.TOTAL));
    String alone =
        lead.isPresent()
            ? quantity(lead.getAsInt()).component()
            : has(Quantity.TOTAL) ? Quantity.TOTAL : "";
    boolean whole =
        alone.isEmpty() || (alone.equals(Quantity.TOTAL) && !field(alone, lead).hasPhase(sheet));
    this.pair =
        PAIRS.stream()
            .filter(p -> whole && has(p.get(0)) && has(p.get(1)))
            .findFirst()
            .orElse(List.of());
    FieldColumns main =
        pair.isEmpty()
            ? field(alone.isEmpty() ? loneComponent() : alone, lead)
            : field(pair.get(0), OptionalInt.empty());
    FieldColumns other = pair.isEmpty() ? main : field(pair.get(1), OptionalInt.empty());
    int own = main.values();
    int others = other.values();
    sheet.reading.require(
        kindOf(own).measure() == kindOf(others).measure(),
        "%s: the columns %s are different kinds of quantity, so they cannot be added; export both"
            + " components of one kind",
        sheet.headings(own, others));
    this.phased = main.hasPhase(sheet) && other.hasPhase(sheet);
    this.first = main.read(sheet);
    this.second = pair.isEmpty() ? new Phasors(sheet.size()) : other.read(sheet);
    this.stronger = first.power() >= second.power() ? first : second;
    this.total =
        pair.isEmpty() || lead.isEmpty()
            ? null
            : checkedTotal(lead.getAsInt(), own, chosen.length > 0);
    this.leader = lead.orElse(own);
  }

  private Quantity quantity(int column) {
    return Objects.requireNonNull(columns.get(column));
  }

  /** The columns of a part, for one component or, if that is empty, for any. */
  private int[] with(String part, String component) {
    return columns.keySet().stream()
        .mapToInt(c -> c)
        .filter(c -> quantity(c).part().equals(part))
        .filter(c -> component.isEmpty() || quantity(c).component().equals(component))
        .toArray();
  }

  private boolean has(String component) {
    return with("amplitude", component).length + with("real", component).length > 0;
  }

  private OptionalInt one(int[] found) {
    if (found.length > 1) {
      throw Check.failure(
          "%s: any of the columns %s could be the pattern; name one with"
              + " ReadOptions.create().column(...)",
          sheet.source, sheet.headings(found));
    }
    return IntStream.of(found).findFirst();
  }

  private String loneComponent() {
    int[] found = with("amplitude", "");
    return quantity(
            one(found.length > 0 ? found : with("real", ""))
                .orElseThrow(() -> sheet.lacking("has no column for the amplitude")))
        .component();
  }

  /** Of a component's gain and its field, the field is taken, since it goes with the phase. */
  private FieldColumns field(String component, OptionalInt given) {
    OptionalInt amplitude =
        given.isPresent()
            ? given
            : IntStream.of(with("amplitude", component))
                .boxed()
                .min(Comparator.comparing(c -> quantity(c).isPower()))
                .stream()
                .mapToInt(c -> c)
                .findFirst();
    boolean power = amplitude.stream().anyMatch(this::isPower);
    OptionalInt real = one(with("real", component));
    OptionalInt imaginary = one(with("imaginary", component));
    OptionalInt none = OptionalInt.empty();
    return power && given.isPresent()
        ? new FieldColumns(amplitude, one(with("phase", component)), none, none, true)
        : new FieldColumns(
            power && real.isPresent() ? none : amplitude,
            one(with("phase", component)),
            real,
            imaginary,
            power);
  }

  /** CST heads a component Abs(Theta) whatever it is; it is of the same kind as the total. */
  private Quantity kindOf(int column) {
    Quantity own = quantity(column);
    int[] totals = with("amplitude", Quantity.TOTAL);
    boolean inherits =
        own.kind().isEmpty()
            && own.part().equals("amplitude")
            && !own.component().equals(Quantity.TOTAL)
            && totals.length == 1
            && sheet.header(totals[0]).unit().equals(sheet.header(column).unit());
    return inherits ? quantity(totals[0]) : own;
  }

  private boolean isPower(int column) {
    return kindOf(column).isPower();
  }

  /** The total, or null if it is all zeros beside components that are not. */
  private double @Nullable [] checkedTotal(int column, int component, boolean chosen) {
    double[] stated = FieldColumns.amplitudes(sheet, column, isPower(column));
    double[] summed = Vectors.of(stated.length, this::summed);
    boolean alike = kindOf(column).kind().equals(kindOf(component).kind());
    if (chosen || !alike) {
      return stated;
    }
    if (Vectors.maxAbs(stated) == 0 && Vectors.max(summed) > 0) {
      sheet.reading.note(
          "The column %s is all zeros, so the total is from the components.",
          sheet.headings(column));
      return null;
    }
    double[] gaps = Vectors.of(stated.length, row -> Math.abs(stated[row] - summed[row]));
    if (Vectors.max(gaps) > 0.03 * Vectors.max(stated)) {
      throw sheet.problem(
          Vectors.argMax(gaps),
          column,
          "the total disagrees with its components; name the right column with"
              + " ReadOptions.create().column(...)");
    }
    return stated;
  }

  private double summed(int row) {
    return Math.hypot(first.get(row).abs(), second.get(row).abs());
  }

  /**
   * What these values are. A gain is one only if it is in dBi or dBd, or is headed as a solver
   * heads it; a user's "gain (dB)" is often relative to the peak.
   */
  Measure measure() {
    Header header = sheet.header(leader);
    sheet.reading.require(
        !header.unit().equals("dbsm") && !header.name().contains("rcs"),
        "%s: the column %s is a scattering cross section, and not an antenna's pattern",
        sheet.headings(leader));
    Measure named = kindOf(leader).measure();
    boolean solver = header.name().matches("(abs|mag).*|.*(total|theta|phi|hcp|l3[xy])");
    if (header.unit().matches("db[id]")) {
      boolean open = !named.isGain() || (named == Measure.GAIN && !solver);
      return !open
          ? named
          : sheet.mentions("reali[sz]ed.?gain") ? Measure.REALISED_GAIN : Measure.GAIN;
    }
    boolean power =
        header.unit().matches("watts|mw|%") || header.text().matches("(?is).*db[mw]\\b.*");
    boolean known = named == Measure.VOLTS ? !power : solver;
    return known && !header.text().matches("(?is).*normali[sz].*") ? named : Measure.RELATIVE;
  }

  /** Whether the values are complex components along known axes. */
  boolean isPolarised() {
    return phased && PAIRS.subList(0, 3).contains(pair);
  }

  /** Marks a scan with what these values are. HFSS's r times E is for 1 W, unless it is told. */
  void describe(Scan scan) {
    scan.measure = measure();
    scan.polarised = scan.axis == null && isPolarised();
    scan.assumed =
        scan.polarised && scan.measure == Measure.VOLTS && kindOf(leader).kind().equals("re");
    if (!pair.isEmpty() && !scan.polarised && phased && scan.axis == null) {
      sheet.reading.note(
          "The file does not give the axes of its %s and %s components, so only their total is"
              + " kept, with the phase of the stronger. If they are Ludwig's third, head the one"
              + " along x Horiz and the one along y Verti.",
          pair.get(0), pair.get(1));
    }
  }

  /** Adds one row to a scan. */
  void addTo(Scan scan, int row, double theta, double phi) {
    int line = sheet.line(row);
    if (scan.polarised && !pair.get(0).equals("theta")) {
      scan.addLudwig(line, theta, phi, first.get(row), second.get(row));
    } else if (scan.polarised || pair.isEmpty()) {
      scan.add(line, theta, phi, first.re[row], first.im[row], second.re[row], second.im[row]);
    } else {
      scan.add(
          line, theta, phi, phased ? stronger.re[row] : 1, phased ? stronger.im[row] : 0, 0, 0);
      scan.setLastMagnitude(summed(row));
    }
    if (total != null) {
      scan.setLastMagnitude(total[row]);
    }
  }
}
