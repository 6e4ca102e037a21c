package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalFigureTest {
  private static final LinearArray LINE = LinearArray.uniform(8, 0.5);
  private static final PatternPlot CUT = Plot.db("Heading").add("uniform", LINE).versusThetaDeg();

  @TempDir Path folder;

  private Path saved(String name, JournalFigure figure) {
    return Export.figure(folder.resolve(name), figure);
  }

  private static List<TextPosition> letters(PDDocument pdf) throws IOException {
    List<TextPosition> letters = new ArrayList<>();
    new PDFTextStripper() {
      @Override
      protected void processTextPosition(TextPosition letter) {
        letters.add(letter);
      }
    }.getText(pdf);
    return letters;
  }

  private static String text(List<TextPosition> letters) {
    return String.join("", letters.stream().map(TextPosition::getUnicode).toList());
  }

  @Test
  void allTextIsEightPointsInAnEmbeddedFont() throws IOException {
    PlanarArray plane = PlanarArray.rectangular(4, 4, 0.5, 0.5);
    JournalFigure figure =
        JournalFigure.twoColumns(CUT, CUT.polar(), Plot.uv("Heading", plane), Plot.layout(plane));
    try (PDDocument pdf = Loader.loadPDF(saved("a.pdf", figure).toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() * 25.4 / 72).isCloseTo(181, within(0.01));
      List<TextPosition> letters = letters(pdf);
      assertThat(text(letters))
          .contains("θ from the axis", "uniform", "(a)", "(d)")
          .doesNotContain("Heading");
      assertThat(letters).allMatch(letter -> letter.getFont().isEmbedded());
      assertThat(letters)
          .filteredOn(letter -> letter.getDir() == 0)
          .allMatch(letter -> Math.abs(letter.getYScale() - 8) < 0.01);
    }
    assertThat(ImageIO.read(saved("a.png", JournalFigure.ofWidthMm(127, CUT)).toFile()).getWidth())
        .isEqualTo(3000);
    assertThat(Files.readString(saved("a.svg", JournalFigure.ofWidthMm(127, CUT))))
        .contains("width=\"360pt\"");
  }

  @Test
  void aNarrowPanelKeepsItsLabelsAndGainsNoTicksAboveThePeak() throws IOException {
    PatternPlot full = CUT.add("a second, long label", LinearArray.uniform(2, 0.2));
    JournalFigure row = JournalFigure.twoColumns(full, full, CUT.polar()).inColumns(3);
    try (PDDocument pdf = Loader.loadPDF(saved("c.pdf", row).toFile())) {
      assertThat(pdf.getVersion()).isLessThanOrEqualTo(1.5f);
      float width = pdf.getPage(0).getMediaBox().getWidth();
      assertThat(letters(pdf))
          .filteredOn(l -> l.getDir() == 0)
          .allMatch(l -> l.getX() + l.getWidth() < width);
      assertThat(text(letters(pdf))).contains("−100θ");
    }
  }

  private static boolean isColoured(BufferedImage image, int x, int y) {
    Color colour = new Color(image.getRGB(x, y));
    return Math.abs(colour.getRed() - colour.getBlue()) > 60;
  }

  @Test
  void aCurveThatFillsTheChartEndsUnderTheLegend() throws IOException {
    XyPlot full = Plot.xy("", "t", "level").curve("wave", 0, 1, t -> Math.sin(200 * t));
    try (PDDocument pdf = Loader.loadPDF(saved("b.pdf", JournalFigure.oneColumn(full)).toFile())) {
      List<TextPosition> letters = letters(pdf);
      float baseline = letters.get(text(letters).indexOf("wave")).getY();
      BufferedImage image = new PDFRenderer(pdf).renderImage(0, 2);
      int highest =
          IntStream.range(0, image.getHeight())
              .filter(
                  y ->
                      IntStream.range(0, image.getWidth() / 2)
                          .anyMatch(x -> isColoured(image, x, y)))
              .findFirst()
              .orElseThrow();
      assertThat(highest / 2.0).isGreaterThan(baseline + 2);
    }
  }

  @Test
  void eachCurveHasItsOwnDashes() throws IOException {
    XyPlot plot = Plot.xy("", "x", "y");
    for (int k = 0; k < 7; k++) {
      int slope = k;
      plot = plot.curve("k" + k, 0, 1, x -> slope * x);
    }
    String svg = Files.readString(saved("c.svg", JournalFigure.oneColumn(plot)));
    assertThat(
            java.util.regex.Pattern.compile("stroke-dasharray=\"([\\d.,]+)\"")
                .matcher(svg)
                .results()
                .map(found -> found.group(1))
                .distinct())
        .hasSize(6);
  }

  @Test
  void aPanelTooSmallForItsTextIsRefused() {
    assertThatThrownBy(
            () -> saved("d.pdf", JournalFigure.oneColumn(CUT, CUT, CUT, CUT).inColumns(4)))
        .hasMessageContaining("no room for text of 8 points");
    assertThatThrownBy(
            () -> saved("d.pdf", JournalFigure.oneColumn(CUT.add("long ".repeat(30), LINE))))
        .hasMessageContaining("shorten its labels");
  }

  @Test
  void itFitsAColumnOfALatexPage() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/pdflatex")), "pdflatex is not installed");
    saved("figure.pdf", JournalFigure.oneColumn(CUT));
    Files.writeString(
        folder.resolve("paper.tex"),
        """
        \\documentclass[twocolumn]{article}\\usepackage{graphicx}
        \\setlength{\\textwidth}{182mm}\\setlength{\\columnsep}{5mm}
        \\begin{document}\\noindent\\includegraphics{figure.pdf}\\end{document}
        """);
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "paper.tex")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(latex.waitFor()).isZero();
    assertThat(Files.readString(folder.resolve("paper.log")))
        .contains("figure.pdf")
        .doesNotContain("Overfull");
  }
}
