package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.pdfbox.Loader;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.Table;

class ExportTest {
  private static final String NASTY = "</text><b>&_%$\\input{x}|";

  @TempDir Path folder;

  @Test
  void textStaysTextInTables() throws IOException {
    Table table = Tables.rows("t", "name", "level").add(NASTY, -1.5).add("=SUM(A1)", 2.0).table();
    assertThat(Export.latex(table))
        .contains("\\&\\_\\%\\$\\textbackslash{}input\\{x\\}\\textbar{} & $-1.5$ \\\\");
    assertThat(Export.markdown(table)).contains("\\</text\\>", "\\| | -1.5 |");
    assertThat(Files.readString(Export.table(folder.resolve("t.csv"), table)))
        .contains("'=SUM(A1),2.0", ",-1.5");
    assertThat(Files.readString(Export.table(folder.resolve("t.html"), table)))
        .doesNotContain("<b>&");
    assertThat(Export.markdown(Tables.elements(LinearArray.uniform(500, 0.5))).lines())
        .hasSize(502);
  }

  @Test
  void figuresOpenInTheirFormats() throws Exception {
    for (Figure figure :
        List.of(
            Plot.db(NASTY).add(NASTY, LinearArray.uniform(8, 0.5)),
            Plot.uv(NASTY, PlanarArray.rectangular(3, 3, 0.5, 0.5)))) {
      var svg = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      svg.setEntityResolver(
          (publicId, systemId) -> new org.xml.sax.InputSource(new StringReader("")));
      var document = svg.parse(Export.figure(folder.resolve("a.svg"), figure).toFile());
      assertThat(document.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(NASTY);
      assertThat(document.getElementsByTagName("b").getLength()).isZero();
      assertThat(ImageIO.read(Export.figure(folder.resolve("a.PNG"), figure).toFile()).getWidth())
          .isGreaterThan(1500);
      try (var pdf = Loader.loadPDF(Export.figure(folder.resolve("a.pdf"), figure).toFile())) {
        assertThat(pdf.getNumberOfPages()).isEqualTo(1);
      }
    }
    assertThatThrownBy(() -> Export.figure(folder.resolve("a.gif"), Plot.layout(LinearArray.at(0))))
        .hasMessageContaining(".svg");
  }

  @Test
  void dataKeepEveryDigitAndReportsTheSignificantOnes() throws Exception {
    Table parts =
        Tables.rows("", "part", "size")
            .add("C1", -2.2e-12)
            .add("L1", 1.23456789)
            .add("X", "open")
            .add("Z", new Complex(50.123456789, 1e-12))
            .table();
    assertThat(Files.readString(Export.table(folder.resolve("t.csv"), parts)))
        .isEqualTo("part,size\nC1,-2.2E-12\nL1,1.23456789\nX,open\nZ,50.123456789 + j1.0E-12\n");
    assertThat(Export.markdown(parts)).contains("| -2.2e-12 |", "| 1.2346 |");
    for (String name : List.of("value", "farads")) {
      Table wide = Tables.rows("", name).add(3.5e-9).add(0.0012345).add(50.0).table();
      assertThat(Export.markdown(wide)).contains("| 3.5e-9 |", "| 0.0012345 |");
      assertThat(Export.latex(wide)).contains("3.5e-9");
      assertThat(Files.readString(Export.table(folder.resolve("t.html"), wide)))
          .contains(">3.5e-9<");
    }
    Table floats = Table.create("", FloatColumn.create("f", 0.1f, 0.2f));
    assertThat(Export.markdown(floats)).contains("| 0.1 |");
    assertThat(Views.of(floats).get(0).html()).contains(">0.1<");
    assertThat(Files.readString(Export.table(folder.resolve("t.csv"), floats)))
        .isEqualTo("f\n0.1\n0.2\n");
  }
}
