package org.beamsmith.view;

import java.util.List;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.table.Cells;
import tech.tablesaw.api.Table;

/**
 * Figures that a design must reach. Shown as a table; a missed one fails {@code ./lab run}. Each
 * call gives a new list.
 */
public final class Goals {
  private final String title;
  private final List<Goal> goals;

  private record Goal(String name, String value, String limit, boolean met) {}

  private Goals(String title, List<Goal> goals) {
    this.title = title;
    this.goals = goals;
  }

  /** An empty list of goals. */
  public static Goals of(String title) {
    return new Goals(title, List.of());
  }

  /** With the goal that a value is no more than a limit. */
  public Goals atMost(String name, double value, double limit) {
    return new Goals(
        title,
        Style.plus(goals, new Goal(name, shown(value), "at most " + shown(limit), value <= limit)));
  }

  /** With the goal that a value is no less than a limit. */
  public Goals atLeast(String name, double value, double limit) {
    return new Goals(
        title,
        Style.plus(
            goals, new Goal(name, shown(value), "at least " + shown(limit), value >= limit)));
  }

  /**
   * With the goal that two results agree: they have one shape, and no entries differ by more than a
   * tolerance. Each is a Matrix or an array of numbers, real or complex. Use it to check a method
   * of your own against an independent one.
   */
  public Goals agree(String name, Object mine, Object reference, double tolerance) {
    double gap =
        MatrixViews.any("mine", mine).minus(MatrixViews.any("reference", reference)).abs().max();
    boolean met = gap <= Check.notNegative("tolerance", tolerance);
    // A difference that is only rounding would change with every harmless change of a sum's order.
    String shown = gap <= tolerance / 100 ? "under " + Text.number(tolerance / 100) : digits(gap);
    String goal = "within " + Text.number(tolerance);
    return new Goals(title, Style.plus(goals, new Goal(name, "apart by " + shown, goal, met)));
  }

  /** A goal that two numbers agree to within a tolerance. */
  public Goals agree(String name, double mine, double reference, double tolerance) {
    return agree(name, Matrix.column(mine), Matrix.column(reference), tolerance);
  }

  /** As in a table, but a very small number keeps two digits and is not shown as 0. */
  private static String shown(double number) {
    String text = Cells.number(number);
    return text.equals("0") ? digits(number) : text;
  }

  private static String digits(double gap) {
    return Text.number(Double.isFinite(gap) ? Double.parseDouble(Text.format("%.1e", gap)) : gap);
  }

  /** The missed goals, each in a line. */
  public List<String> missed() {
    return goals.stream()
        .filter(g -> !g.met())
        .map(g -> Text.format("%s: %s is %s, not %s", title, g.name(), g.value(), g.limit()))
        .toList();
  }

  /** One row a goal. */
  public Table table() {
    Rows rows = new Rows(title, "quantity", "reached", "goal", "status");
    goals.forEach(g -> rows.add(g.name(), g.value(), g.limit(), g.met() ? "met" : "MISSED"));
    return rows.table();
  }

  @Override
  public String toString() {
    return Cells.of(table()).plain();
  }
}
