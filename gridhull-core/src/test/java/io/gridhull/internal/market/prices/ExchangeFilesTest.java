package io.gridhull.internal.market.prices;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.CaseFile;
import io.gridhull.InputException;
import io.gridhull.PriceFile;
import io.gridhull.model.Case;
import io.gridhull.model.Series;
import io.gridhull.testing.Damage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each exchange's layout, with prices of our own; and each refusal's advice, followed. */
class ExchangeFilesTest {
  private static final String MEGAWATT =
      "{'Parameters': {'Version': '0.4'}, 'Generators': {'g': {'Type': 'Profiled', 'Minimum power (MW)': 1, 'Maximum power (MW)': 1, 'Cost ($/MW)': 0}}}";
  private static final String GAS =
      "{'Parameters': {'Version': '0.4'}, 'Fuels': {'gas': {'Price ($/MWh)': 99, 'Emissions (t/MWh)': {'CO2': 0.2}}}, 'Reserves': {'up': {'Type': 'spinning'}},"
          + " 'Generators': {'g': {'Type': 'Thermal', 'Fuel': 'gas', 'Production cost curve (MW)': [1, 2], 'Fuel curve (MWh)': [2, 4], 'Initial status (h)': 'free', 'Reserve eligibility': ['up']}}}";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"').replace("~", "\n"));
  }

  private static double[] perMwh(Case market) {
    Series price = market.marketPrice().orElseThrow();
    return IntStream.range(0, market.horizon().steps())
        .mapToDouble(t -> price.at(t) * 60 / market.horizon().stepMinutes())
        .toArray();
  }

  private double[] prices(PriceFile file) throws IOException {
    return perMwh(file.readCase(write("plant.json", MEGAWATT)));
  }

  /** Follows the first choice that each refusal offers. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ENTSO-E   | 2025-02-03T00:00 | MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN~03.02.2025 00:00 - 03.02.2025 01:00,10,EUR,~03.02.2025 01:00 - 03.02.2025 02:00,20,EUR,~03.02.2025 02:00 - 03.02.2025 03:00,-,,
      SMARD     | 2025-02-03T00:00 | Datum von;Datum bis;A [€/MWh];B [€/MWh]~03.02.2025 00:00;03.02.2025 01:00;10,00;1,00~03.02.2025 01:00;03.02.2025 02:00;20,00;2,00
      Nord Pool | 2025-02-03T00:00 | Elspot Prices in EUR/MWh~;Hours;SYS;FI~03-02-2025;00 - 01;10,0;1,0~03-02-2025;01 - 02;20,0;2,0
      AEMO      | 2025-02-03T00:00 | REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE~SA1,2025/02/03 00:05:00,900,10,TRADE~SA1,2025/02/03 00:10:00,950,20,TRADE
      PJM       | 2025-02-03T00:00 | datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,total_lmp_da,congestion_price_da~2/3/2025 5:00:00 AM,2/3/2025 12:00:00 AM,1,HUB,10,1~2/3/2025 6:00:00 AM,2/3/2025 1:00:00 AM,1,HUB,20,1
      NYISO     | 2025-02-03T00:00 | Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)~02/03/2025 00:00,A,1,10,1~02/03/2025 00:00,B,2,3,1~02/03/2025 01:00,A,1,20,1~02/03/2025 01:00,B,2,4,1
      CAISO     | 2025-02-03T00:00 | INTERVALSTARTTIME_GMT,OPR_DT,OPR_HR,NODE,LMP_TYPE,MW~2025-02-03T09:00:00-00:00,2025-02-03,2,N,LMP,20~2025-02-03T08:00:00-00:00,2025-02-03,1,N,LMP,10~2025-02-03T08:00:00-00:00,2025-02-03,1,N,MCC,1~2025-02-03T09:00:00-00:00,2025-02-03,2,N,MCC,2
      ERCOT     | 2025-02-03T00:00 | DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag~02/03/2025,01:00,HB,10,N~02/03/2025,02:00,HB,20,N
      """)
  void recognisesALayoutAndItsAdviceLeadsToThePrices(
      String exchange, LocalDateTime start, String text) throws IOException {
    Path file = write("prices.csv", text);
    String column = null;
    Map<String, String> where = new LinkedHashMap<>();
    for (int attempt = 0; attempt < 3; attempt++) {
      try {
        PriceSeries series = PriceReader.read(file, column, where);
        assertThat(series.summary()).contains("layout of " + exchange);
        assertThat(series.grid().start()).isEqualTo(start);
        assertThat(
                IntStream.range(0, series.grid().steps())
                    .mapToDouble(t -> series.pricePerMw().at(t) * 60 / series.grid().stepMinutes())
                    .toArray())
            .containsExactly(new double[] {10, 20}, within(1e-9));
        return;
      } catch (InputException refusal) {
        Matcher advice =
            Pattern.compile("--price-column: \"([^\"]*)\"|--where \"([^=]*)=([^\"]*)\"")
                .matcher(refusal.getMessage());
        assertThat(advice.find()).as(refusal.getMessage()).isTrue();
        column = advice.group(1) == null ? column : advice.group(1);
        if (advice.group(2) != null) {
          where.put(advice.group(2), advice.group(3));
        }
      }
    }
    throw new AssertionError("The advice leads nowhere.");
  }

  @Test
  void omieHasNoHeaderAndJepxIsInShiftJisAndPerKwh() throws IOException {
    Path omie =
        write(
            "marginalpdbc.1",
            IntStream.rangeClosed(1, 23)
                .mapToObj(h -> "2025;03;30;%d;1.5;%d.25;".formatted(h, h))
                .collect(joining("~", "MARGINALPDBC;~", "~*")));
    assertThat(prices(PriceFile.of(omie).column("MarginalES")))
        .hasSize(23)
        .startsWith(1.25)
        .endsWith(23.25);
    String jepx =
        IntStream.rangeClosed(1, 48)
            .mapToObj(p -> "2025/02/03,%d,7000,%d.50".formatted(p, p))
            .collect(joining("\n", "受渡日,時刻コード,約定総量(kWh),システムプライス(円/kWh)\n", ""));
    Path file = Files.writeString(folder.resolve("spot.csv"), jepx, Charset.forName("windows-31j"));
    assertThat(prices(PriceFile.of(file))).hasSize(48).startsWith(1500, 2500);
    assertThat(PriceFile.of(file).readCase(folder.resolve("plant.json")).currency())
        .contains("JPY");
  }

  @Test
  void filesJoinInTimeOrderAlsoFromAZipAndThroughAChangeOfStep() throws IOException {
    Path hours =
        write(
            "a.csv",
            "Start,End,Price~2025-09-30 22:00,2025-09-30 23:00,1~2025-09-30 23:00,2025-10-01 00:00,2");
    Path quarters =
        write(
            "b.csv",
            "Start,End,Price~2025-10-01 00:00,2025-10-01 00:15,3~2025-10-01 00:15,2025-10-01 00:30,4");
    assertThat(prices(PriceFile.of(quarters).and(hours)))
        .containsExactly(1, 1, 1, 1, 2, 2, 2, 2, 3, 4);
    try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
      for (Path member : List.of(hours, quarters)) {
        zip.putNextEntry(new ZipEntry(member.getFileName().toString()));
        Files.copy(member, zip);
      }
    }
    CaseFile plant =
        CaseFile.of(folder.resolve("plant.json")).prices(PriceFile.of(folder.resolve("all.zip")));
    assertThat(perMwh(plant.to("2025-09-30").read())).containsExactly(1, 2);
    Damage.fuzz(
        List.of(hours, quarters),
        200,
        () ->
            PriceFile.of(quarters)
                .and(hours)
                .fill("linear")
                .readCase(folder.resolve("plant.json")));
  }

  @Test
  void aGapIsRefusedAndEachRuleOfTheAdviceFillsIt() throws IOException {
    PriceFile file =
        PriceFile.of(
            write(
                "gap.csv",
                "Time,Price~2025-06-01 00:00,1~2025-06-01 12:00,2~2025-06-02 00:00,4~2025-06-02 12:00,-~2025-06-03 00:00,8"));
    assertThatThrownBy(() -> prices(file))
        .hasMessageContainingAll("line 5", "--fill previous, linear or day-before");
    assertThat(prices(file.fill("previous"))).containsExactly(1, 2, 4, 4, 8);
    assertThat(prices(file.fill("linear"))).containsExactly(1, 2, 4, 6, 8);
    assertThat(prices(file.fill("day-before"))).containsExactly(1, 2, 4, 2, 8);
  }

  @Test
  void aPlantsSeriesAreMatchedByTime() throws IOException {
    PriceFile prices =
        PriceFile.of(
            write(
                "p.csv",
                "Time,Price~2025-06-01 01:00,1~2025-06-01 01:30,1~2025-06-01 02:00,1~2025-06-01 02:30,1"));
    String wind =
        "{'Parameters': {'Version': '0.4' %s}, 'Generators': {'g': {'Type': 'Profiled', 'Maximum power (MW)': [1, 2, 3, 4], 'Cost ($/MW)': 0}}}";
    Map<String, Series> expected =
        Map.of(
            "",
            Series.of(1, 2, 3, 4),
            ", 'Time horizon (h)': 4",
            Series.of(1, 1, 2, 2),
            ", 'Time step (min)': 60, 'Start time': '2025-06-01'",
            Series.of(2, 2, 3, 3));
    for (var entry : expected.entrySet()) {
      assertThat(
              prices
                  .readCase(write("w.json", wind.formatted(entry.getKey())))
                  .profiledUnits()
                  .get(0)
                  .maxMw())
          .isEqualTo(entry.getValue());
    }
    CaseFile brief =
        CaseFile.of(
                write(
                    "w.json", wind.formatted(", 'Time step (min)': 15, 'Rates are hourly?': true")))
            .prices(prices);
    assertThatThrownBy(brief::read).hasMessageContaining("fewer prices with --from and --to");
    assertThat(brief.to("2025-06-01T02:00").read().profiledUnits().get(0).maxMw())
        .isEqualTo(Series.of(1.5, 3.5));
  }

  @Test
  void fuelCarbonAndReservePricesFollowTheEnergyPricesSteps() throws IOException {
    Case market =
        CaseFile.of(write("gas.json", GAS))
            .prices(
                PriceFile.of(
                    write(
                        "p.csv",
                        "Time,Price~2025-06-06 12:00,100~2025-06-07 00:00,100~2025-06-07 12:00,100")))
            .fuelPrice(
                "gas",
                PriceFile.of(
                        write(
                            "ttf.csv",
                            "Date;Close~05.06.2025;29,5~06.06.2025;30,5~09.06.2025;40,5"))
                    .fill("previous"))
            .pollutantPrice(
                "CO2", PriceFile.of(write("eua.csv", "Date,EUR/t~2025-06-06,70~2025-06-07,80")))
            .reservePrice(
                "up",
                PriceFile.of(
                        write("r.csv", "Time,up,down~2025-06-06 00:00,1,0~2025-06-07 00:00,2,0"))
                    .column("up"))
            .read();
    assertThat(market.fuels().get(0).pricePerMmbtu().at(2))
        .isCloseTo(30.5 * 0.293071, within(1e-9));
    assertThat(market.pollutants().get(0).pricePerTonne()).isEqualTo(Series.of(70, 80, 80));
    assertThat(market.reserves().get(0).pricePerMw()).isEqualTo(Series.of(12, 24, 24));
  }
}
