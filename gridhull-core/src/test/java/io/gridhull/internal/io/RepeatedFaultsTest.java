package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Layout;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepeatedFaultsTest {
  @Test
  void oneFaultOfManyUnitsIsOneLineWhateverItsValuesAndHidesNoOther() {
    var findings = new Findings(Path.of("case.json"));
    for (int g = 1; g <= 900; g++) {
      findings.fault(g, "Unit", "g" + g, "Unit g" + g + ": ", "\"Ramp\" is -" + g + ".5; use 0");
    }
    findings.fault(901, "Unit", "late", "Unit late: ", "\"Bus\" is missing");
    List<String> lines = findings.refusal().getMessage().lines().toList();
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).contains("line 1: Unit g1: \"Ramp\" is -1.5", "900 objects", "g2");
    assertThat(lines.get(1)).contains("line 901: Unit late");
  }

  @Test
  void onlyAKeyThatMayBeMisspeltGetsAHint() {
    List<String> known = List.of("Time (h)", "Minimum uptime (h)");
    assertThat(Fields.unknownKey("Min uptime (h)", known)).contains("Minimum uptime (h)");
    assertThat(Fields.unknownKey("Owner", known)).doesNotContain("nearest");
    assertThat(Layout.isAcKey("Load (MVAr)")).isTrue();
    assertThat(Layout.isAcKey("Load (MW)")).isFalse();
  }
}
