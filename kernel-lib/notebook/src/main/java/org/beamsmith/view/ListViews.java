package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.Units;
import org.beamsmith.view.table.Measures;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** How lists, arrays and other containers are shown. */
final class ListViews {
  private static final int MOST_NUMBERS = 200;
  private static final int MOST_ITEMS = 24;
  private static final String THETA = "θ (deg)";
  private static final String PHI = "φ (deg)";

  private ListViews() {}

  static void register() {
    view(
        double[].class,
        values -> line(Arrays.stream(values).mapToObj(Text::number), values.length));
    view(int[].class, values -> line(Arrays.stream(values).boxed(), values.length));
    view(long[].class, values -> line(Arrays.stream(values).boxed(), values.length));
    view(float[].class, values -> plain(Arrays.toString(values)));
    view(char[].class, values -> plain(Arrays.toString(values)));
    view(boolean[].class, values -> plain(Arrays.toString(values)));
    view(String[].class, values -> line(Arrays.stream(values), values.length));
    view(Complex[].class, values -> List.of(Output.of(complex(values))));
    view(Complex[][].class, rows -> List.of(Output.of(matrix(rows))));
    view(Object[].class, items -> list(Arrays.asList(items)));
    view(List.class, items -> list((List<?>) items));
    view(Set.class, items -> list(new ArrayList<>((Set<?>) items)));
    view(Map.class, entries -> map((Map<?, ?>) entries));
    view(Optional.class, ListViews::optional);
    view(Lobe.class, lobe -> list(List.of(lobe)));
  }

  private static List<Output> plain(String text) {
    return List.of(new Output(text, "", ""));
  }

  private static List<Output> line(Stream<?> items, int count) {
    String more = count > MOST_NUMBERS ? ", … " + (count - MOST_NUMBERS) + " more" : "";
    return plain(
        items
            .limit(MOST_NUMBERS)
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "[", more + "]")));
  }

  private static List<Output> list(List<?> items) {
    if (items.isEmpty() || items.stream().anyMatch(Objects::isNull)) {
      return plain(items.toString());
    }
    Class<?> first = items.get(0).getClass();
    boolean alike = items.stream().allMatch(first::isInstance);
    if (alike && first == Lobe.class) {
      return List.of(Output.of(lobes(items.stream().map(Lobe.class::cast).toList())));
    }
    if (alike && first == Direction.class) {
      Rows rows = new Rows("", THETA, PHI);
      items.forEach(item -> rows.add(cells(item).toArray()));
      return List.of(Output.of(rows.table()));
    }
    if (alike && first == Complex.class) {
      return Views.of(items.stream().map(Complex.class::cast).toArray(Complex[]::new));
    }
    if (items.stream().allMatch(Views::has)) {
      return each(items);
    }
    boolean ours = first.isRecord() && first.getName().startsWith("org.beamsmith.");
    return alike && ours ? List.of(Output.of(records(first, items))) : plain(items.toString());
  }

  /** A lobe does not know its axis, so the heading says when the degrees hold. */
  private static Table lobes(List<Lobe> lobes) {
    Table table = Tables.lobes(lobes);
    if (lobes.stream()
        .flatMap(lobe -> Stream.of(lobe.from(), lobe.direction(), lobe.to()))
        .anyMatch(x -> !(Math.abs(x) <= 1))) {
      return table;
    }
    double[] degrees =
        Vectors.of(lobes.size(), i -> Units.offBroadsideDeg(lobes.get(i).direction()));
    return table.insertColumn(1, DoubleColumn.create("on a line: off broadside (deg)", degrees));
  }

  private static List<Output> optional(Optional<?> value) {
    return value.filter(Views::has).map(Views::of).orElseGet(() -> plain(value.toString()));
  }

  /** Each key, and under it its value's own view. */
  private static List<Output> map(Map<?, ?> entries) {
    if (entries.isEmpty() || !entries.values().stream().allMatch(Views::has)) {
      return plain(entries.toString());
    }
    List<Output> outputs = new ArrayList<>();
    for (Map.Entry<?, ?> entry : entries.entrySet().stream().limit(MOST_ITEMS).toList()) {
      outputs.addAll(plain(entry.getKey() + ":"));
      outputs.addAll(Views.of(entry.getValue()));
    }
    return joined(outputs, entries.size());
  }

  /** Each item's own view in turn; those that are one line of text join up. */
  private static List<Output> each(List<?> items) {
    List<Output> outputs = new ArrayList<>();
    items.stream().limit(MOST_ITEMS).forEach(item -> outputs.addAll(Views.of(item)));
    return joined(outputs, items.size());
  }

  private static List<Output> joined(List<Output> outputs, int items) {
    if (items > MOST_ITEMS) {
      outputs.addAll(plain("… " + (items - MOST_ITEMS) + " more; pick one to see it"));
    }
    return outputs.stream().allMatch(output -> output.html().isEmpty() && output.png().isEmpty())
        ? plain(outputs.stream().map(Output::text).collect(Collectors.joining("\n")))
        : outputs;
  }

  /** One row a record, and one column a component. */
  private static Table records(Class<?> type, List<?> items) {
    RecordComponent[] parts = type.getRecordComponents();
    Rows rows =
        new Rows("", Arrays.stream(parts).flatMap(ListViews::headers).toArray(String[]::new));
    for (Object item : items) {
      rows.add(Arrays.stream(parts).flatMap(part -> cells(cell(part, item))).toArray());
    }
    return rows.table();
  }

  private static Stream<String> headers(RecordComponent part) {
    return part.getType() == Direction.class
        ? Stream.of(THETA, PHI)
        : Stream.of(header(part.getName()));
  }

  /** A direction takes two columns of numbers, so that they sort. */
  private static Stream<Object> cells(Object value) {
    return value instanceof Direction d
        ? Stream.of(Measures.rounded(d.thetaDeg(), 3), Measures.rounded(d.phiDeg(), 3) % 360)
        : Stream.of(value);
  }

  /** "levelDb" becomes "level (dB)". */
  private static String header(String name) {
    return name.replaceAll("([a-z])([A-Z])", "$1 $2")
        .toLowerCase(Locale.ROOT)
        .replaceFirst(" db(i?)$", " (dB$1)")
        .replaceFirst(" deg$", " (deg)");
  }

  private static Object cell(RecordComponent part, Object item) {
    try {
      Object value = part.getAccessor().invoke(item);
      return value == null || value.getClass().isSynthetic() ? "" : value;
    } catch (ReflectiveOperationException e) {
      return "";
    }
  }

  private static Table complex(Complex[] values) {
    return Table.create(
        "",
        IntColumn.indexColumn("index", values.length, 0),
        DoubleColumn.create("real", Vectors.of(values.length, i -> values[i].getReal())),
        DoubleColumn.create("imaginary", Vectors.of(values.length, i -> values[i].getImaginary())));
  }

  private static Table matrix(Complex[][] values) {
    int columns = Arrays.stream(values).mapToInt(row -> row.length).max().orElse(0);
    String[] headers = new String[columns + 1];
    Arrays.setAll(headers, c -> c == 0 ? "row" : String.valueOf(c - 1));
    Rows rows = new Rows("", headers);
    for (int r = 0; r < values.length; r++) {
      Object[] cells = new Object[columns + 1];
      Arrays.fill(cells, "");
      cells[0] = r;
      System.arraycopy(values[r], 0, cells, 1, values[r].length);
      rows.add(cells);
    }
    return rows.table();
  }
}
