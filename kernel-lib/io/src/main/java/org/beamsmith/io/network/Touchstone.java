package org.beamsmith.io.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** Parses Touchstone 1 and 2: an option line, perhaps keywords, and a matrix at each frequency. */
public final class Touchstone {
  private static final long MOST_ENTRIES = 25_000_000;
  private static final Pattern KEYWORD = Pattern.compile("\\[([^]]*+)]\\s*+(.*)");
  private static final Pattern EXTENSION = Pattern.compile("[syz](\\d{1,6})p");
  private static final Pattern PORT_IMPEDANCE =
      Pattern.compile("(?i)!\\s*+Port Impedances?[\\s:=!]*+");

  /** A reactance under this share of the resistance moves no reflection by more than 0.005. */
  private static final double NEARLY_REAL = 0.01;

  private enum Part {
    DATA,
    REFERENCE,
    SKIPPED,
    END
  }

  private final Lines lines;
  private final NumberRows rows;
  private final MatrixForm form = new MatrixForm();
  private final List<Double> hertz = new ArrayList<>();
  private final List<Networks.Sample> networks = new ArrayList<>();
  private Part part = Part.DATA;
  private boolean optionsSeen;
  private boolean orderSeen;
  private double unit = 1e9;
  private int announced;
  private double[] record = new double[16];
  private int filled;

  /** HFSS and scikit-rf follow each matrix with a comment that gives the ports' impedances. */
  private final List<List<Double>> commented = new ArrayList<>();

  private boolean inImpedances;

  /** Whether the option line has an R with no resistance, which leaves it to those comments. */
  private boolean referenceOwed;

  private Touchstone(Lines lines) {
    this.lines = lines;
    this.rows = new NumberRows(lines);
  }

  /** Reads a whole file. */
  public static Networks read(Lines lines) {
    Kind.TOUCHSTONE.require(lines);
    Touchstone file = new Touchstone(lines);
    Matcher named = EXTENSION.matcher(Lines.extension(lines.reading.source));
    file.form.ports =
        named.matches()
            ? Check.count(
                "the number of ports", Long.parseLong(named.group(1)), 1, Limits.DENSE_ORDER)
            : 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      int comment = line.indexOf('!');
      String text = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (text.startsWith("[")) {
        file.keyword(text);
      } else if (text.startsWith("#")) {
        file.options(text);
      } else if (!text.isEmpty()) {
        file.inImpedances = false;
        file.numbers(text);
      } else if (comment >= 0) {
        file.comment(line.substring(comment));
      }
    }
    return file.finish();
  }

  /** Only the first option line counts. */
  private void options(String line) {
    if (optionsSeen) {
      return;
    }
    optionsSeen = true;
    List<Double> ohms = new ArrayList<>();
    boolean resistance = false;
    for (String word : line.substring(1).strip().toLowerCase(Locale.ROOT).split("\\s+", -1)) {
      if (Header.HERTZ.containsKey(word)) {
        unit = Header.HERTZ.getOrDefault(word, 0.0);
      } else if (word.matches("[syz]")) {
        form.parameter = word;
      } else if (word.matches("ma|db|ri")) {
        form.pairs = word;
      } else if (resistance && Decimal.parse(word.replace(',', '.')) >= 0) {
        ohms.add(Decimal.parse(word.replace(',', '.')));
      } else if (word.equals("r")) {
        resistance = true;
      } else if (!word.isEmpty()) {
        throw lines.problem(
            "%s is not an option that is read; give S, Y or Z parameters", Reading.quoted(word));
      }
    }
    ohms.removeIf(r -> r == 0);
    referenceOwed = resistance && ohms.isEmpty();
    form.ohms = ohms.isEmpty() ? form.ohms : ohms.stream().mapToDouble(r -> r).toArray();
  }

  private void keyword(String line) {
    Matcher found = KEYWORD.matcher(line.toLowerCase(Locale.ROOT));
    String name = found.matches() ? found.group(1).strip().replaceAll("[\\s_-]+", " ") : "";
    if (part == Part.SKIPPED && !name.matches("end|end information")) {
      return;
    }
    if (name.isEmpty() || (filled + networks.size() > 0 && !name.matches("noise data|end"))) {
      throw lines.problem("%s is not a keyword that can stand here", Reading.quoted(line));
    }
    String value = found.group(2);
    part = Part.DATA;
    switch (name) {
      case "version" -> form.normalised = false;
      case "number of ports" -> form.ports = whole(value, name, Limits.DENSE_ORDER);
      case "number of frequencies" -> announced = whole(value, name, Integer.MAX_VALUE);
      case "two port data order" -> {
        form.byColumns = choice(value, "12_21|21_12").equals("21_12");
        orderSeen = true;
      }
      case "matrix format" -> form.triangle = choice(value, "full|lower|upper");
      case "reference" -> {
        form.ohms = new double[0];
        referenceOwed = false;
        part = Part.REFERENCE;
        numbers(value);
      }
      case "noise data" -> skipNoise();
      case "begin information" -> part = Part.SKIPPED;
      case "end" -> part = Part.END;
      case "network data", "end information", "number of noise frequencies" -> {}
      default ->
          throw lines.problem(
              "[%s] is not read; export single-ended ports and a plain matrix", name);
    }
  }

  private void skipNoise() {
    lines.reading.note("The noise data from line %s on are skipped.", lines.number());
    part = Part.SKIPPED;
  }

  private int whole(String value, String name, int most) {
    rows.data(value, 1);
    return rows.whole(0, "the " + name, most);
  }

  private String choice(String value, String allowed) {
    if (!value.matches(allowed)) {
      throw lines.problem(
          "%s should be one of %s", Reading.quoted(value), allowed.replace("|", ", "));
    }
    return value;
  }

  private void numbers(String text) {
    if (part == Part.SKIPPED) {
      return;
    }
    if (part == Part.END) {
      throw lines.problem("there are data after [End]");
    }
    if (!optionsSeen && form.normalised) {
      throw lines.problem("an option line, such as \"# GHz S MA R 50\", must come before the data");
    }
    int count = rows.data(text);
    if (part == Part.REFERENCE && form.ohms.length < form.ports) {
      form.ohms = Vectors.join(form.ohms, Vectors.of(count, rows::get));
      return;
    }
    // With no port count in its name, a file shows it: only a frequency's line has an odd count.
    if (form.ports == 0 && filled > 0 && count % 2 == 1) {
      inferPorts();
    }
    if (filled == 0
        && !hertz.isEmpty()
        && count > 0
        && rows.get(0) * unit <= hertz.get(hertz.size() - 1)) {
      if (form.ports != 2 || count != 5 || !form.normalised) {
        throw lines.problem(
            "the frequencies must rise, and a %s-port has %s numbers at each",
            form.ports, form.length());
      }
      skipNoise();
      return;
    }
    int most = form.ports > 0 ? form.length() : 2 * Limits.DENSE_ORDER * Limits.DENSE_ORDER + 1;
    if (filled + count > most || (form.normalised && (count % 2 == 1) != (filled == 0))) {
      throw lines.problem(
          "its %s numbers do not fit the matrix of a %s-port",
          count, form.ports > 0 ? String.valueOf(form.ports) : "many");
    }
    record = filled + count > record.length ? Arrays.copyOf(record, 2 * (filled + count)) : record;
    for (int i = 0; i < count; i++) {
      record[filled++] = rows.get(i);
    }
    if (form.ports > 0 && filled == most) {
      close();
    }
  }

  private void inferPorts() {
    form.ports = (int) Math.max(1, Math.round(Math.sqrt(filled / 2.0)));
    if (filled != form.length()) {
      throw lines.problem(
          "the first frequency has %s numbers, which make no square matrix", filled - 1);
    }
    close();
  }

  private void close() {
    if (form.ports == 2 && !form.normalised && !orderSeen && form.triangle.equals("full")) {
      throw lines.problem("a two-port in version 2 needs [Two-Port Data Order]");
    }
    if ((networks.size() + 1L) * (form.ports * form.ports + 10) > MOST_ENTRIES) {
      throw lines.problem(
          "there are more than the limit of %s entries; export fewer frequencies", MOST_ENTRIES);
    }
    if (record[0] < 0) {
      throw lines.problem("the frequency is negative");
    }
    hertz.add(record[0] * unit);
    networks.add(form.sample(record, lines));
    filled = 0;
  }

  private void comment(String line) {
    Matcher title = PORT_IMPEDANCE.matcher(line);
    boolean starts = title.lookingAt() && filled + networks.size() > 0;
    if (!starts && title.lookingAt() && rows.count(line.substring(title.end())) > 0) {
      lines.reading.warn(
          "the Port Impedance comment on line %s follows no data, so it is not used.",
          lines.number());
    }
    int count = starts || inImpedances ? rows.count(line.substring(starts ? title.end() : 1)) : -1;
    inImpedances = count >= 0;
    if (starts && inImpedances) {
      commented.add(new ArrayList<>());
    }
    for (int i = 0; i < count; i++) {
      commented.get(commented.size() - 1).add(rows.get(i));
    }
  }

  /** The comments list one impedance a port, or a matrix of terminals whose diagonal has them. */
  private void useCommentedImpedances() {
    int ports = form.ports;
    lines.reading.require(
        commented.size() == networks.size()
            && commented.stream()
                .allMatch(z -> z.size() == 2 * ports || z.size() == 2 * ports * ports),
        "%s: %seach of its %s matrices needs a Port Impedance comment with a real and an imaginary"
            + " part for each of its %s ports; %s such comments were found",
        referenceOwed ? "R has no resistance after it, so " : "",
        networks.size(),
        ports,
        commented.size());
    for (int k = 0; k < networks.size(); k++) {
      List<Double> z = commented.get(k);
      int step = z.size() == 2 * ports ? 2 : 2 * ports + 2;
      Phasors ohms = Phasors.of(ports, n -> new Complex(z.get(step * n), z.get(step * n + 1)));
      networks.set(k, new Networks.Sample(networks.get(k).scattering(), ohms));
      lines.reading.note(
          "The references are %s in its comments.",
          step == 2 ? "the port impedances" : "the diagonals of the terminals' impedance matrices");
    }
    if (networks.stream().anyMatch(sample -> sample.reactiveShare() > NEARLY_REAL)) {
      lines.reading.warn(
          "some port impedances are complex, and the S-matrix is referred to them."
              + " referenceImpedances gives them whole; referenceOhms and arrays use only their"
              + " real parts.");
    }
  }

  private Networks finish() {
    if (form.ports == 0 && filled > 0) {
      inferPorts();
    }
    if (filled > 0 || networks.isEmpty() || (announced > 0 && announced != networks.size())) {
      throw lines.problem(
          "the file is cut short or damaged: it has %s whole matrices%s",
          networks.size(), announced > 0 ? " and announces " + announced : "");
    }
    // Version 2 gives Y and Z in siemens and ohms, so their S is for the reference that was used.
    if (referenceOwed
        || (!commented.isEmpty() && (form.normalised || form.parameter.equals("s")))) {
      useCommentedImpedances();
    }
    lines.reading.note(
        "It is Touchstone %s, with %s parameters as %s.",
        form.normalised ? "1" : "2",
        form.parameter.toUpperCase(Locale.ROOT),
        form.pairs.toUpperCase(Locale.ROOT));
    return new Networks(lines.reading, hertz.stream().mapToDouble(f -> f).toArray(), networks);
  }
}
