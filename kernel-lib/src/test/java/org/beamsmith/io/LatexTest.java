package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.beamsmith.view.Export;
import org.beamsmith.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class LatexTest {
  private static final Table SYMBOLS =
      Tables.rows("", "Δφ (°)", "limit")
          .add("≤ −π", "≥ ±2×10⁻³ µm² ≈ λ₀ … – é")
          .add("αβγδεζηθικλμνξοπρστυφχψω", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ ∞√∠∑→′″‖✓ & 5 % #_{}")
          .table();

  @Test
  void symbolsBecomeMathematics() {
    assertThat(Export.latex(SYMBOLS)).contains("$\\leq$ $-$$\\pi$", "$\\Delta$$\\phi$");
  }

  @Test
  void pdflatexCompilesThem(@TempDir Path folder) throws IOException, InterruptedException {
    Export.table(folder.resolve("t.tex"), SYMBOLS);
    SafeFile.write(
        folder.resolve("a.tex"),
        "\\documentclass{article}\\begin{document}\\input{t}\\end{document}\n");
    Cases.run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex");
    assertThat(folder.resolve("a.pdf")).isNotEmptyFile();
  }
}
