package org.beamsmith.view;

import java.util.List;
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

  private record Goal(String name, double value, String limit, boolean met) {}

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
        Style.plus(goals, new Goal(name, value, "at most " + Cells.number(limit), value <= limit)));
  }

  /** With the goal that a value is no less than a limit. */
  public Goals atLeast(String name, double value, double limit) {
    return new Goals(
        title,
        Style.plus(
            goals, new Goal(name, value, "at least " + Cells.number(limit), value >= limit)));
  }

  /** The missed goals, each in a line. */
  public List<String> missed() {
    return goals.stream()
        .filter(g -> !g.met())
        .map(
            g ->
                Text.format(
                    "%s: %s is %s, not %s", title, g.name(), Cells.number(g.value()), g.limit()))
        .toList();
  }

  /** One row a goal. */
  public Table table() {
    Rows rows = new Rows(title, "quantity", "reached", "goal", "status");
    goals.forEach(
        g -> rows.add(g.name(), Cells.number(g.value()), g.limit(), g.met() ? "met" : "MISSED"));
    return rows.table();
  }

  @Override
  public String toString() {
    return Cells.of(table()).plain();
  }
}
