package org.beamsmith.view.ledger;

import java.util.Optional;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.LedgerRow;
import org.beamsmith.view.ledger.Remarks.Remark;

/**
 * The status of one printed number.
 *
 * @param row its line of the ledger
 * @param tally what it is counted as: its status, or {@code fitted} or {@code repeated} if it
 *     agrees but is no independent evidence
 */
public record Verdict(LedgerRow row, String tally) {
  /** The tally of a number that agrees, but has its ledger row elsewhere. */
  public static final String REPEATED = "repeated";

  private static final int MOST_DECIMALS = 15;

  private record Finding(String status, double tolerance, String note) {
    boolean agrees() {
      return status.matches("match|close|met");
    }
  }

  /** The verdict on a number that nothing was set against. */
  public static Verdict uncompared(PrintedNumber number) {
    return new Verdict(row(number, "", "", "fail", "not compared with anything"), "fail");
  }

  /** Judges a computed value, given the tolerance that the notebook passed. */
  public static Verdict of(
      PrintedNumber number, double computed, double tolerance, Remarks remarks) {
    Finding found = judge(number, computed, tolerance, remarks);
    // The ledger shows enough digits for a reader to reach the same status.
    int decimals = decimals(number, computed, tolerance);
    while (decimals < MOST_DECIMALS
        && Double.isFinite(computed)
        && !judge(number, Double.parseDouble(Text.fixed(computed, decimals)), tolerance, remarks)
            .status()
            .equals(found.status())) {
      decimals++;
    }
    Optional<Remark> repeat = remarks.find(number, "repeat").filter(remark -> found.agrees());
    Optional<Remark> fitted = remarks.find(number, "fitted");
    String mark = fitted.map(remark -> "Fitted: " + remark.note() + " ").orElse("");
    String note = repeat.map(Remark::note).orElse((mark + found.note()).strip());
    String tally = fitted.isPresent() && found.agrees() ? "fitted" : found.status();
    return new Verdict(
        row(
            number,
            Text.fixed(computed, decimals),
            Text.number(found.tolerance()),
            found.status(),
            note),
        repeat.isPresent() ? REPEATED : tally);
  }

  private static Finding judge(
      PrintedNumber number, double computed, double passed, Remarks remarks) {
    Optional<Remark> bound = remarks.find(number, "at most", "at least");
    if (bound.isPresent() && keeps(computed, bound.get().kind(), number.value())) {
      return new Finding("met", 0, bound.get().note());
    }
    // A whole number that is out by one is another count or index, not a rounding.
    boolean count = passed == 0 && number.decimals() == 0 && computed == Math.rint(computed);
    double unit = count ? 0 : number.unit();
    Optional<Remark> departure = remarks.find(number, "erratum", "differs");
    boolean matches = bound.isEmpty() && within(computed, number.value(), unit);
    Optional<Remark> reason = remarks.find(number, "close");
    double stated = Math.max(passed, reason.map(Remark::value).orElse(0.0));
    double tolerance = number.isBareZero() ? stated : Math.max(unit, stated);
    boolean close = bound.isEmpty() && within(computed, number.value(), stated);
    // A bare 0 shows no precision, so a remark may overrule its match.
    if (departure.isPresent() && (!matches || number.isBareZero())) {
      Remark remark = departure.get();
      if (remark.kind().equals("differs")) {
        // The expected value is our own, so its digits count, however few the print has.
        tolerance = Math.max(stated, Math.min(tolerance, remark.unit()));
      }
      if (within(computed, remark.value(), tolerance)) {
        String reading = remark.kind().equals("erratum") ? "Read " + remark.expected() + ". " : "";
        return new Finding(remark.kind(), tolerance, reading + remark.note());
      }
    }
    if (matches) {
      return new Finding("match", unit, "");
    }
    if (close) {
      String unexplained = "Within the notebook's tolerance, for which no remark gives a reason.";
      return new Finding("close", stated, reason.map(Remark::note).orElse(unexplained));
    }
    String plain =
        bound.isPresent()
            ? "breaks the printed bound"
            : "differs from print by more than the tolerance";
    return new Finding(
        "fail",
        tolerance,
        departure
            .map(r -> "differs from print, and also from the " + r.expected())
            .map(text -> text + " that its remark expects")
            .orElse(plain));
  }

  private static boolean keeps(double computed, String kind, double bound) {
    return kind.equals("at most") ? computed <= bound : computed >= bound;
  }

  private static boolean within(double computed, double value, double tolerance) {
    return Math.abs(computed - value) <= tolerance * (1 + 1e-9);
  }

  private static int decimals(PrintedNumber number, double computed, double tolerance) {
    int needed = tolerance == 0 ? 0 : 1 - (int) Math.floor(Math.log10(tolerance));
    int ifWhole = computed == Math.rint(computed) ? 0 : 2;
    return Math.max(number.decimals() <= 0 ? ifWhole : number.decimals() + 1, needed);
  }

  private static LedgerRow row(
      PrintedNumber number, String computed, String tolerance, String status, String note) {
    return new LedgerRow(
        number.source(),
        number.item(),
        number.quantity(),
        number.text(),
        computed,
        tolerance,
        status,
        note);
  }
}
