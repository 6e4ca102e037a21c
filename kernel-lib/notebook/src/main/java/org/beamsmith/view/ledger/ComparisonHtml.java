package org.beamsmith.view.ledger;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.LedgerRow;
import org.beamsmith.view.table.Cells;

/** Lays a printed table out with the computed value and the difference beside each number. */
public final class ComparisonHtml {
  private static final int COLUMNS_ACROSS = 4;
  private static final String RULE = " style=\"border-left:1px solid #999\"";

  private final List<List<String>> lines;
  private final BiFunction<Integer, Integer, Optional<Verdict>> entries;
  private final List<String> notes = new ArrayList<>();
  private final StringBuilder out = new StringBuilder();

  private ComparisonHtml(
      List<List<String>> lines, BiFunction<Integer, Integer, Optional<Verdict>> entries) {
    this.lines = lines;
    this.entries = entries;
  }

  /** The table and its footnotes. A verdict is asked for by line and field; an input has none. */
  public static String of(
      String title,
      List<List<String>> lines,
      BiFunction<Integer, Integer, Optional<Verdict>> entries,
      List<String> inputNotes) {
    ComparisonHtml html = new ComparisonHtml(lines, entries);
    html.out.append(Cells.heading(title));
    int columns = lines.get(0).size() - 1;
    int across =
        IntStream.rangeClosed(1, columns).noneMatch(html::isCompared)
            ? columns
            : (int) Math.ceil(columns / Math.ceil(columns / (double) COLUMNS_ACROSS));
    for (int first = 1; first <= columns; first += across) {
      html.block(first, Math.min(columns + 1, first + across));
    }
    for (int i = 0; i < html.notes.size(); i++) {
      html.out.append(
          Text.format("<p><sup>%d</sup> %s</p>\n", i + 1, Cells.escape(html.notes.get(i))));
    }
    inputNotes.forEach(note -> html.out.append("<p>input: " + Cells.escape(note) + "</p>\n"));
    return html.out.toString();
  }

  /** A column of inputs has nothing to set beside it. */
  private boolean isCompared(int field) {
    return IntStream.range(1, lines.size())
        .anyMatch(line -> entries.apply(line, field).isPresent());
  }

  private void block(int from, int to) {
    out.append("<table><thead><tr><th></th>");
    StringBuilder below = new StringBuilder();
    for (int field = from; field < to; field++) {
      out.append(
          Text.format(
              "<th colspan=\"%d\" style=\"text-align:center\">%s</th>",
              isCompared(field) ? 3 : 1, Cells.escape(lines.get(0).get(field))));
      below
          .append("<th" + RULE + ">printed</th>")
          .append(isCompared(field) ? "<th>computed</th><th>difference</th>" : "");
    }
    out.append("</tr><tr><th>")
        .append(Cells.escape(lines.get(0).get(0)))
        .append("</th>")
        .append(below)
        .append("</tr></thead><tbody>\n");
    for (int line = 1; line < lines.size(); line++) {
      out.append("<tr><th>").append(Cells.escape(lines.get(line).get(0))).append("</th>");
      for (int field = from; field < to; field++) {
        out.append("<td" + RULE + ">")
            .append(Cells.escape(lines.get(line).get(field)))
            .append("</td>");
        out.append(
            entries
                .apply(line, field)
                .map(this::beside)
                .orElse(isCompared(field) ? "<td></td><td></td>" : ""));
      }
      out.append("</tr>\n");
    }
    out.append("</tbody></table>\n");
  }

  private String beside(Verdict verdict) {
    LedgerRow row = verdict.row();
    boolean number = row.computed().matches("-?[0-9.]+");
    String difference =
        number
            ? new BigDecimal(row.computed())
                .subtract(PrintedNumber.parse(row.printed()))
                .toPlainString()
            : "";
    if (verdict.tally().equals("match")) {
      return "<td>" + row.computed() + "</td><td>" + difference + "</td>";
    }
    String note = label(verdict) + ": " + row.note();
    if (!notes.contains(note)) {
      notes.add(note);
    }
    return Text.format(
        "<td>%s</td><td%s>%s<sup>%d</sup></td>",
        row.computed(), highlight(row.status()), difference, notes.indexOf(note) + 1);
  }

  private static String label(Verdict verdict) {
    if (verdict.tally().equals(Verdict.REPEATED)) {
      return Verdict.REPEATED;
    }
    LedgerRow row = verdict.row();
    return row.status().equals("close") ? "close, within " + row.tolerance() : row.status();
  }

  private static String highlight(String status) {
    return switch (status) {
      case "fail" -> " style=\"color:#000;background:#f4a582;font-weight:bold\"";
      case "erratum", "differs" -> " style=\"color:#000;background:#fdeaa8;font-weight:bold\"";
      default -> "";
    };
  }
}
