package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Lobe;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** How lists and arrays are shown. */
final class ListViews {
  private static final int MOST_NUMBERS = 200;
  private static final int MOST_ITEMS = 24;

  private ListViews() {}

  static void register() {
    view(
        double[].class,
        values -> line(Arrays.stream(values).mapToObj(Text::number), values.length));
    view(int[].class, values -> line(Arrays.stream(values).boxed(), values.length));
    view(long[].class, values -> line(Arrays.stream(values).boxed(), values.length));
    view(boolean[].class, values -> plain(Arrays.toString(values)));
    view(String[].class, values -> line(Arrays.stream(values), values.length));
    view(Complex[].class, values -> List.of(Output.of(complex(values))));
    view(double[][].class, rows -> list(Arrays.asList(rows)));
    view(Complex[][].class, rows -> List.of(Output.of(matrix(rows))));
    view(List.class, items -> list((List<?>) items));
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
      return List.of(Output.of(Tables.lobes(items.stream().map(Lobe.class::cast).toList())));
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

  /** Each item's own view in turn; those that are one line of text join up. */
  private static List<Output> each(List<?> items) {
    List<Output> outputs = new ArrayList<>();
    items.stream().limit(MOST_ITEMS).forEach(item -> outputs.addAll(Views.of(item)));
    if (items.size() > MOST_ITEMS) {
      outputs.addAll(plain("… " + (items.size() - MOST_ITEMS) + " more; get(i) shows one"));
    }
    return outputs.stream().allMatch(output -> output.html().isEmpty() && output.png().isEmpty())
        ? plain(outputs.stream().map(Output::text).collect(Collectors.joining("\n")))
        : outputs;
  }

  /** One row a record, and one column a component. */
  private static Table records(Class<?> type, List<?> items) {
    RecordComponent[] parts = type.getRecordComponents();
    Rows rows =
        new Rows(
            "", Arrays.stream(parts).map(part -> header(part.getName())).toArray(String[]::new));
    for (Object item : items) {
      rows.add(Arrays.stream(parts).map(part -> cell(part, item)).toArray());
    }
    return rows.table();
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
