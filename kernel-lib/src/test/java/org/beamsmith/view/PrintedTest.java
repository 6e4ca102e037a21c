package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintedTest {
  @TempDir Path folder;

  private Printed table() throws IOException {
    Files.createDirectories(folder.resolve("printed/a"));
    Files.writeString(
        folder.resolve("printed/a/table-1.csv"), "n,x\n1,1.50\n2,9.50\n3,3.50\n4,lost\n");
    Files.writeString(
        folder.resolve("remarks.csv"),
        "source,item,quantity,printed,status,expected,note\n"
            + "a,Table 1,n 2: x,9.50,erratum,2.50,\"<b>, a slip\"\n");
    return Printed.table(folder, "a", "Table 1");
  }

  @Test
  void theStatusIsComputed() throws IOException {
    Printed compared = table().column("x", 0.01, 1.505, 2.5, 3.6);
    assertThat(compared.ledger())
        .extracting(LedgerRow::status)
        .containsExactly("match", "erratum", "fail");
    assertThat(compared.ledger().get(0).printed()).isEqualTo("1.50");
    assertThat(compared.html()).contains("&lt;b&gt;, a slip");
  }

  /** A table of one column, x, under remarks that each leave out the source and the item. */
  private Printed column(List<String> numbers, String... remarks) throws IOException {
    StringBuilder table = new StringBuilder("n,x\n");
    for (int n = 0; n < numbers.size(); n++) {
      table.append(n + 1).append(',').append(numbers.get(n)).append('\n');
    }
    Files.createDirectories(folder.resolve("printed/a"));
    Files.writeString(folder.resolve("printed/a/table-1.csv"), table);
    StringBuilder file = new StringBuilder("source,item,quantity,printed,status,expected,note\n");
    for (String remark : remarks) {
      file.append("a,Table 1,").append(remark).append('\n');
    }
    Files.writeString(folder.resolve("remarks.csv"), file);
    return Printed.table(folder, "a", "Table 1");
  }

  private static List<String> statuses(Printed printed) {
    return printed.ledger().stream().map(LedgerRow::status).toList();
  }

  @Test
  void aMatchFollowsThePrintedDigitsWhateverTheTolerance() throws IOException {
    Printed print = column(List.of("5.70", "5.700", "5.7000"));
    assertThat(statuses(print.column("x", 1e-9, n -> 5.696)))
        .containsExactly("match", "fail", "fail");
    Printed loose = print.column("x", 0.5, n -> 5.696);
    assertThat(statuses(loose)).containsExactly("match", "close", "close");
    assertThat(loose.ledger())
        .extracting(LedgerRow::tolerance)
        .containsExactly("0.01", "0.5", "0.5");
    assertThat(loose.ledger().get(1).note()).contains("no remark gives a reason");
  }

  @Test
  void theShownDigitsAreEnoughToCheckTheStatus() throws IOException {
    Printed print = column(List.of("2.50"));
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double computed = 2.51 + random.nextGaussian() * Math.pow(10, -2 - random.nextInt(5));
      LedgerRow row = print.column("x", 1, computed).ledger().get(0);
      boolean near = Math.abs(computed - 2.5) <= 0.01;
      assertThat(row.status()).isEqualTo(near ? "match" : "close");
      assertThat(Math.abs(Double.parseDouble(row.computed()) - 2.5) < 0.01 + 1e-12).isEqualTo(near);
    }
  }

  @Test
  void aMisreadingChangesOneDigitOrTheSign() throws IOException {
    assertThat(column(List.of("-1.22")).misreadings("1", "x"))
        .hasSize(28)
        .contains(1.22, -1.12, -0.22, -1.29)
        .doesNotContain(-1.22, -1.11);
  }

  @Test
  void anErratumOverrulesAMatchOnlyForABareZero() throws IOException {
    Printed print =
        column(
            List.of("5.70", "0"),
            "n 1: x,5.70,erratum,5.696,Rough.",
            "n 2: x,0,erratum,-0.007,Moved.");
    assertThat(statuses(print.column("x", 0.001, 5.696, -0.0075)))
        .containsExactly("match", "erratum");
  }

  @Test
  void aRemarkWithNoNumberExcusesNothingAndBreaksNothing() throws IOException {
    Printed print = column(List.of("1.00"), "n 1: x,1.00,differs,unknown,To do.");
    assertThat(statuses(print.column("x", 0.1, 1.05))).containsExactly("close");
    assertThat(statuses(print.column("x", 0.1, 1.5))).containsExactly("fail");
  }

  @Test
  void everyWayToPrintANumberIsCompared() throws IOException {
    Printed print = column(List.of("1e-3", "1.20E+3", ".50", "\u22120.30", "-0", "100", "2e2"));
    assertThat(print.values("x")).containsExactly(0.001, 1200, 0.5, -0.3, 0, 100, 200);
    assertThat(statuses(print)).hasSize(7).containsOnly("fail");
    Printed near = print.column("x", 0, 0.0019, 1209, 0.509, -0.309, 0.4, 100.9, 290);
    assertThat(statuses(near)).containsOnly("match");
    assertThat(near.html()).contains("<td>-0.009</td>");
    assertThat(statuses(print.column("x", 0, 0.0021, 1211, 0.511, -0.311, 1.1, 101.1, 310)))
        .containsOnly("fail");
    assertThat(print.misreadings("1", "x")).contains(0.007, 0.01, -0.001);
  }

  @Test
  void roundingNoiseIsNotShown() throws IOException {
    assertThat(column(List.of("+1", "0")).column("x", 0, 1 - 1e-15, 3e-14).ledger())
        .extracting(LedgerRow::computed)
        .containsExactly("1.00", "0.00");
  }

  @Test
  void aDifferenceIsHeldToTheDigitsOfItsRemark() throws IOException {
    Printed print =
        column(
            List.of("1", "1"),
            "*,,at most,,A ceiling.",
            "n 1: x,1,differs,1.10,Over.",
            "n 2: x,1,differs,1.10,Over.");
    assertThat(statuses(print.column("x", 0, 1.104, 1.9))).containsExactly("differs", "fail");
  }

  @Test
  void anIndexMustBeExact() throws IOException {
    assertThat(statuses(column(List.of("6", "6", "6")).column("x", 0, 6, 7, 6.4)))
        .containsExactly("match", "fail", "match");
  }

  @Test
  void aRemarkGivesAToleranceAndItsReason() throws IOException {
    Printed print = column(List.of("1.00", "1.00", "1.00"), "n 1: *|n 2: *,,close,0.1,By eye.");
    Printed compared = print.against((row, column) -> row == 1 ? 1.2 : 1.05);
    assertThat(statuses(compared)).containsExactly("close", "fail", "fail");
    assertThat(compared.ledger().get(0).note()).isEqualTo("By eye.");
    assertThatThrownBy(() -> column(List.of("1"), "*,,close,,By eye."))
        .hasMessageContaining("close needs its tolerance");
  }

  @Test
  void aBoundIsKeptOrNotWhateverItsDigits() throws IOException {
    Printed compared =
        column(
                List.of("-31", "0.5", "0.5", "3"),
                "*,,at most,,A ceiling.",
                "n 3: x,0.5,differs,0.56,Over.",
                "n 4: x,,at least,,A floor.")
            .column("x", 0.25, -32.24, 0.56, 0.56, 2.9);
    assertThat(statuses(compared)).containsExactly("met", "fail", "differs", "fail");
    assertThat(compared.ledger().get(0).computed()).isEqualTo("-32.24");
  }

  @Test
  void inputsRepeatsAndFittedNumbersAreNotCountedAsMatches() throws IOException {
    Printed compared =
        column(
                List.of("1.0", "1.0", "1.0", "1.0", "1.0"),
                "n 1: x,,input,,Given.",
                "n 2: x|n 3: x,,repeat,,As above.",
                "n 4: x,,fitted,,One width.")
            .column("x", 0, 1, 1, 2, 1, 1);
    assertThat(compared)
        .hasToString("Table 1: 1 match, 1 fitted, 1 fail, 1 repeated, 1 used as input");
    assertThat(statuses(compared)).containsExactly("fail", "match", "match");
    assertThat(compared.ledger().get(1).note()).isEqualTo("Fitted: One width.");
    assertThat(compared.html()).contains("Given.", "As above.", "One width.");
  }

  @Test
  void aTableIsComparedByTheNamesOfItsRowsAndColumns() throws IOException {
    Printed print = column(List.of("1.5", "2.5", "3.5"));
    Rows rows = Tables.rows("", "k", "y", "x").add(2.0, 0, 2.5).add(9.0, 0, 0.0).add(1.0, 0, 1.5);
    assertThat(statuses(print.against(rows.table()))).containsExactly("match", "match", "fail");
    assertThatThrownBy(() -> print.against(rows.table().removeColumns("x")))
        .hasMessageContaining("its columns are [n, x]");
    assertThatThrownBy(() -> print.against(rows.add(1.0, 0, 7.0).table()))
        .hasMessageContaining("2 rows named");
  }

  @Test
  void aRemarkDoesNotExcuseAWrongValue() throws IOException {
    assertThat(table().column("x", 0.01, Double.NaN, 2.6, 3.5).ledger())
        .extracting(LedgerRow::status)
        .containsExactly("fail", "fail", "match");
  }

  @Test
  void aNumberLeftOutFails() throws IOException {
    assertThat(table().column("x", 0.01, 1.5, 2.5).ledger().get(2).note()).contains("not compared");
    assertThat(Goals.of("g").atMost("a", 1, 2).atLeast("b", Double.NaN, 2).missed()).hasSize(1);
  }
}
