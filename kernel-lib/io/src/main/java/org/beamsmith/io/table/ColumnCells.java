package org.beamsmith.io.table;

import java.util.Arrays;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.numeric.Text;
import org.jspecify.annotations.Nullable;

/**
 * One column as it streams in. A number takes nine bytes: its value with its mark read as the
 * decimal one, and the form that it had, since the file's mark is known only at the end.
 */
@SuppressWarnings("EnumOrdinal") // The forms are packed into bytes that never leave this class.
final class ColumnCells {
  /** How a cell was written. The doubtful ones, such as 1,250, could be thousands. */
  enum Form {
    EMPTY,
    TEXT,
    WHOLE,
    POINT,
    COMMA,
    DOUBTFUL_POINT,
    DOUBTFUL_COMMA
  }

  private static final Form[] FORMS = Form.values();

  private double[] values = new double[8];
  private byte[] forms = new byte[8];
  private String @Nullable [] texts;
  private int size;
  private int formsSeen;

  /** The unit written after the numbers, as in 50% or 30deg, or an empty string. */
  String unit = "";

  /** The first row whose unit, or lack of one, differs from that of the rows above; else -1. */
  int oddUnitRow = -1;

  /** Adds a cell, and returns the characters that it takes to keep as text. */
  int add(String cell) {
    if (cell.isEmpty()) {
      return put(Form.EMPTY, Double.NaN);
    }
    if (addNumber(cell, cell.length(), "")) {
      return 0;
    }
    int end = cell.length();
    while (end > 0 && !Character.isDigit(cell.charAt(end - 1))) {
      end--;
    }
    String suffix = end > 0 && end < cell.length() ? Header.unit(cell.substring(end).strip()) : "";
    if (!suffix.isEmpty() && addNumber(cell, end, suffix)) {
      return 0;
    }
    put(Form.TEXT, Double.NaN);
    texts = texts == null ? new String[forms.length] : texts;
    texts[size - 1] = cell;
    return cell.length() + 48;
  }

  /** Adds a number that was never text. */
  void add(double value) {
    if (Double.isFinite(value)) {
      put(Form.WHOLE, value);
    } else {
      add(Double.toString(value));
    }
  }

  private boolean addNumber(String cell, int end, String suffix) {
    int at = Math.max(cell.indexOf('.'), cell.indexOf(','));
    boolean comma = at >= 0 && cell.charAt(at) == ',';
    double value = Decimal.parse(cell, 0, end, comma ? ',' : '.');
    if (Double.isNaN(value)) {
      return false;
    }
    // A degree sign on some cells alone, or a bare zero among millimetres, misleads no one.
    if (!suffix.equals(unit) && !(suffix.isEmpty() && (value == 0 || unit.equals("deg")))) {
      boolean first = unit.isEmpty() && (suffix.equals("deg") || isZeroSoFar());
      oddUnitRow = first || oddUnitRow >= 0 ? oddUnitRow : size;
      unit = first ? suffix : unit;
    }
    int lead = cell.charAt(0) == '-' || cell.charAt(0) == '+' ? 1 : 0;
    boolean doubtful =
        at > lead
            && at - lead <= 3
            && end - at == 4
            && cell.charAt(lead) != '0'
            && Character.isDigit(cell.charAt(at + 1))
            && Character.isDigit(cell.charAt(at + 2));
    Form clear = comma ? Form.COMMA : Form.POINT;
    put(
        at < 0 ? Form.WHOLE : doubtful ? comma ? Form.DOUBTFUL_COMMA : Form.DOUBTFUL_POINT : clear,
        value);
    return true;
  }

  private boolean isZeroSoFar() {
    return oddUnitRow < 0 && Arrays.stream(values, 0, size).noneMatch(v -> Math.abs(v) > 0);
  }

  private int put(Form form, double value) {
    if (size == values.length) {
      int room = size + size / 2;
      values = Arrays.copyOf(values, room);
      forms = Arrays.copyOf(forms, room);
      texts = texts == null ? null : Arrays.copyOf(texts, room);
    }
    formsSeen |= 1 << form.ordinal();
    values[size] = value;
    forms[size++] = (byte) form.ordinal();
    return 0;
  }

  int size() {
    return size;
  }

  boolean has(Form form) {
    return (formsSeen & (1 << form.ordinal())) != 0;
  }

  /** Whether any cell could depend on the decimal mark. */
  boolean hasMarks() {
    return formsSeen >> Form.POINT.ordinal() != 0 || has(Form.TEXT);
  }

  Form form(int row) {
    return FORMS[forms[row]];
  }

  /** NaN for text or an empty cell. */
  double value(int row) {
    return values[row];
  }

  /** The cell as written, or for a number as near to that as its value and form tell. */
  String text(int row) {
    String plain = Double.toString(values[row]).replaceFirst("\\.0$", "");
    String three = Text.format("%.3f", values[row]);
    return switch (form(row)) {
      case EMPTY -> "";
      case TEXT -> words(row);
      case WHOLE, POINT -> plain;
      case COMMA -> plain.replace('.', ',');
      case DOUBTFUL_POINT -> three;
      case DOUBTFUL_COMMA -> three.replace('.', ',');
    };
  }

  /** The cell if it is not a number, and otherwise an empty string. */
  String words(int row) {
    return texts == null || texts[row] == null ? "" : texts[row];
  }
}
