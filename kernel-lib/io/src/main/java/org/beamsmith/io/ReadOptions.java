package org.beamsmith.io;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamsmith.io.text.Hints;
import org.beamsmith.numeric.Check;

/** What a file does not say about itself. A reader asks for one of these only when it must. */
public final class ReadOptions {
  private static final ReadOptions NONE = new ReadOptions();

  // Each is set only on a fresh copy, before anyone else can see it.
  private double frequencyHz;
  private char decimalMark = ' ';
  private String column = "";
  private double spacing;
  private List<String> headings = List.of();
  private List<String> ignored = List.of();
  private int block;
  private double watts;
  private double efficiency;
  private List<double[]> origins = List.of();

  private ReadOptions() {}

  /** No options yet. */
  public static ReadOptions create() {
    return NONE;
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.frequencyHz = frequencyHz;
    copy.decimalMark = decimalMark;
    copy.column = column;
    copy.spacing = spacing;
    copy.headings = headings;
    copy.ignored = ignored;
    copy.block = block;
    copy.watts = watts;
    copy.efficiency = efficiency;
    copy.origins = origins;
    change.accept(copy);
    return copy;
  }

  Hints hints() {
    return new Hints(
        frequencyHz,
        decimalMark,
        column,
        spacing,
        headings,
        ignored,
        block,
        watts,
        efficiency,
        origins);
  }

  /**
   * The frequency in hertz: it turns lengths into wavelengths, and picks one of several patterns.
   */
  public ReadOptions frequencyHz(double frequencyHz) {
    return with(copy -> copy.frequencyHz = Check.positive("frequencyHz", frequencyHz));
  }

  /** Reads 1,250 as one and a quarter. */
  public ReadOptions decimalComma() {
    return with(copy -> copy.decimalMark = ',');
  }

  /** Reads 1.250 as one and a quarter. */
  public ReadOptions decimalPoint() {
    return with(copy -> copy.decimalMark = '.');
  }

  /**
   * The header of the column that holds a pattern's values, where there are several. Of an HFSS
   * heading, the part before the dash picks that quantity at every angle and frequency.
   */
  public ReadOptions column(String header) {
    return with(copy -> copy.column = header.strip());
  }

  /** The distance in wavelengths between elements, for weights that come with no positions. */
  public ReadOptions spacing(double wavelengths) {
    return with(copy -> copy.spacing = Check.positive("spacing", wavelengths));
  }

  /** The headings of a table that has none, as in {@code header("amplitude", "phase_deg")}. */
  public ReadOptions header(String... headings) {
    Check.that(headings.length > 0, "headings is empty; give one for each column");
    return with(copy -> copy.headings = List.of(headings));
  }

  /** Leaves out the columns with these headings, beside any that are left out already. */
  public ReadOptions ignore(String... headings) {
    return with(
        copy ->
            copy.ignored =
                Stream.concat(ignored.stream(), Stream.of(headings).map(String::strip)).toList());
  }

  /** Which of several patterns that no frequency tells apart, counted from 1. */
  public ReadOptions block(int number) {
    return with(copy -> copy.block = Check.count("number", number, 1, Integer.MAX_VALUE));
  }

  /** The incident power that a far field in peak volts is for, where its file does not say. */
  public ReadOptions incidentWatts(double watts) {
    return with(copy -> copy.watts = Check.positive("watts", watts));
  }

  /** The radiated share of the accepted power, for patterns that are given as directivity. */
  public ReadOptions efficiency(double share) {
    return with(
        copy -> copy.efficiency = Check.range("share", Check.positive("share", share), 0, 1));
  }

  /** The point that each embedded pattern's phase is referred to, one for each port. */
  public ReadOptions phaseOriginsMetres(double[] x, double[] y, double[] z) {
    Check.size("y", y.length, x.length, "x");
    Check.size("z", z.length, x.length, "x");
    return with(
        copy ->
            copy.origins =
                List.of(Check.finite("x", x), Check.finite("y", y), Check.finite("z", z)));
  }

  @Override
  public String toString() {
    return "Options for reading a file";
  }
}
