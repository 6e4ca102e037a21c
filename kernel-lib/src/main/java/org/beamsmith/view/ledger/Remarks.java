package org.beamsmith.view.ledger;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.LedgerRow;

/**
 * The known departures from print, kept in {@code remarks.csv} beside the {@code printed} folder. A
 * remark does not excuse a number: it gives another value that the computed one must match.
 */
public final class Remarks {
  private final Map<List<String>, List<String>> byNumber = new HashMap<>();

  public Remarks(Path file) {
    List<List<String>> lines = Files.exists(file) ? Csv.read(file) : List.of();
    for (List<String> line : lines.stream().skip(1).toList()) {
      Check.that(
          line.size() == 7 && line.get(4).matches("erratum|differs") && !line.get(6).isBlank(),
          "%s has the line %s; it needs source, item, quantity, printed, erratum or differs,"
              + " expected, and a note",
          file.getFileName(),
          line);
      byNumber.put(line.subList(0, 4), line.subList(4, 7));
    }
  }

  /** Works out the status of one number. */
  public LedgerRow judge(
      String source,
      String item,
      String quantity,
      String printed,
      double computed,
      double tolerance) {
    List<String> remark = byNumber.get(List.of(source, item, quantity, printed));
    String status = "fail";
    String note = "differs from print by more than the tolerance";
    if (agrees(computed, printed, tolerance)) {
      status = "match";
      note = "";
    } else if (remark != null && agrees(computed, remark.get(1), tolerance)) {
      status = remark.get(0);
      note = (status.equals("erratum") ? "Read " + remark.get(1) + ". " : "") + remark.get(2);
    } else if (remark != null) {
      note = "differs from print, and also from the " + remark.get(1) + " that its remark expects";
    }
    return new LedgerRow(
        source,
        item,
        quantity,
        printed,
        Text.fixed(computed, decimals(printed, tolerance)),
        Text.number(tolerance),
        status,
        note);
  }

  private static boolean agrees(double computed, String number, double tolerance) {
    return Math.abs(computed - Double.parseDouble(number)) <= tolerance * (1 + 1e-9);
  }

  private static int decimals(String printed, double tolerance) {
    int needed = tolerance == 0 ? 0 : 1 - (int) Math.floor(Math.log10(tolerance));
    return Math.max(new BigDecimal(printed).scale(), needed);
  }
}
