package org.beamsmith.view.table;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A whole table as LaTeX, Markdown or CSV, in which users' text stays text. */
public final class TableText {
  private static final Map<Character, String> LATEX =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('[', "{[}"),
          Map.entry(']', "{]}"),
          Map.entry('*', "{*}"),
          Map.entry('°', "\\textdegree{}"),
          Map.entry('\u2009', "\\,"),
          Map.entry('\u202F', "\\,"),
          Map.entry('\u200B', ""));

  /** Each symbol, followed by its form in mathematics. All are in plain LaTeX. */
  private static final Map<Character, String> MATHS =
      Stream.of(
              """
              α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta
              ϑ\\vartheta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho σ\\sigma
              ς\\varsigma τ\\tau υ\\upsilon φ\\phi ϕ\\phi χ\\chi ψ\\psi ω\\omega
              Γ\\Gamma Δ\\Delta ∆\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi
              Ψ\\Psi Ω\\Omega \u2126\\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
              −- ≤\\leq ≥\\geq ⩽\\leq ⩾\\geq ≠\\neq ≈\\approx ≃\\simeq ≡\\equiv ∼\\sim ∝\\propto
              ≪\\ll ≫\\gg ±\\pm ∓\\mp ×\\times ÷\\div ·\\cdot ⋅\\cdot ∗* ∞\\infty √\\surd ∠\\angle
              ∑\\sum ∏\\prod ∫\\int ∂\\partial ∇\\nabla ∈\\in ⊥\\perp ∥\\parallel ‖\\| ′' ″''
              →\\rightarrow ←\\leftarrow ↔\\leftrightarrow ⇒\\Rightarrow ↑\\uparrow ↓\\downarrow
              ⟨\\langle ⟩\\rangle «\\ll »\\gg ✓\\surd ✔\\surd ✗\\times ✘\\times ℓ\\ell
              ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁻^- ⁺^+ ⁿ^n
              ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₙ_n ₘ_m ᵢ_i ₖ_k ₓ_x\
              """
                  .split("\\s+", -1))
          .collect(
              Collectors.toMap(entry -> entry.charAt(0), entry -> "$" + entry.substring(1) + "$"));

  private TableText() {}

  private static String escaped(String text, Function<Character, String> rule) {
    return text.replaceAll("\\R", " ")
        .chars()
        .mapToObj(c -> rule.apply((char) c))
        .collect(Collectors.joining());
  }

  private static String joined(
      List<String> cells,
      Function<String, String> escape,
      String start,
      String between,
      String end) {
    return cells.stream().map(escape).collect(Collectors.joining(between, start, end));
  }

  private static String latexCell(String cell) {
    return cell.matches("-\\d[\\d.]*")
        ? "$" + cell + "$"
        : escaped(
            cell,
            c ->
                "&%$#_{}".indexOf(c) >= 0
                    ? "\\" + c
                    : LATEX.getOrDefault(c, MATHS.getOrDefault(c, c.toString())));
  }

  private static String markdownCell(String cell) {
    return escaped(cell, c -> "\\`*_[]<>|~$&".indexOf(c) >= 0 ? "\\" + c : c.toString());
  }

  /** A {@code tabular} that needs no package. */
  public static String latex(Table table) {
    Cells cells = Cells.exported(table);
    Function<List<String>, String> row =
        line -> joined(line, TableText::latexCell, "", " & ", " \\\\\n");
    return "\\begin{tabular}{"
        + cells.numeric().stream().map(numeric -> numeric ? "r" : "l").collect(Collectors.joining())
        + "}\n\\hline\n"
        + row.apply(cells.headers())
        + "\\hline\n"
        + cells.rows().stream().map(row).collect(Collectors.joining())
        + "\\hline\n\\end{tabular}\n";
  }

  /** A pipe table. */
  public static String markdown(Table table) {
    Cells cells = Cells.exported(table);
    Function<List<String>, String> row =
        line -> joined(line, TableText::markdownCell, "| ", " | ", " |\n");
    return row.apply(cells.headers())
        + cells.numeric().stream()
            .map(numeric -> numeric ? "---:" : ":---")
            .collect(Collectors.joining(" | ", "| ", " |\n"))
        + cells.rows().stream().map(row).collect(Collectors.joining());
  }

  /** Numbers keep every digit. */
  public static String csv(Table table) {
    Stream<Stream<String>> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(
                r ->
                    table.columns().stream()
                        .map(
                            column ->
                                column.isMissing(r)
                                    ? ""
                                    : column instanceof NumericColumn
                                        ? column.getUnformattedString(r)
                                        : csvText(
                                            column instanceof StringColumn text
                                                ? text.get(r)
                                                : column.getString(r))));
    return Stream.concat(Stream.of(table.columnNames().stream().map(TableText::csvText)), rows)
        .map(cells -> cells.collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  /** An apostrophe stops a spreadsheet from running the text as a formula. */
  private static String csvText(String text) {
    String safe =
        text.matches("(?s)\\s*[-=+@].*|[\\t\\r].*")
                && !text.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
            ? "'" + text
            : text;
    return safe.matches("[^\",;\\t\\r\\n]*") ? safe : "\"" + safe.replace("\"", "\"\"") + "\"";
  }
}
