package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
