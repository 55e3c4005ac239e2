package io.gridhull.internal.market.prices;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceReaderTest {
  @TempDir Path folder;

  /** Each day's prices are 0.5, 1.5, ..., so that the order of the steps shows. */
  @ParameterizedTest(name = "{0} in {1} from {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          dd.MM.yyyy HH:mm              | Europe/Berlin    | 2025-10-25 | 15
          dd.MM.yyyy HH:mm              | Europe/Berlin    | 2025-03-29 | 60
          dd/MM/yyyy HH:mm:ss '('z')'   | Europe/Paris     | 2025-10-25 | 15
          dd/MM/yy H:mm                 | Europe/London    | 2025-03-29 | 30
          M/d/yyyy h:mm:ss a            | America/Chicago  | 2025-11-01 | 60
          MM/dd/yyyy HH:mm              | America/New_York | 2025-03-08 | 5
          MMM d, yyyy h:mm a            | Europe/Helsinki  | 2025-10-25 | 60
          dd-MMM-yy HH:mm               | UTC              | 2025-12-31 | 60
          yyyy/MM/dd HH:mm:ss           | Australia/Sydney | 2025-04-05 | 30
          yyyy-MM-dd'T'HH:mm:ss.SSSXXX  | Europe/Oslo      | 2025-10-25 | 60
          yyyy-MM-dd HH:mmxx            | Asia/Kolkata     | 2025-06-01 | 15
          yyyy-MM-dd;HH:mm              | Europe/Berlin    | 2025-10-25 | 60
          """)
  void readsThreeDaysInEitherDirection(String pattern, String zone, LocalDate first, int minutes)
      throws IOException {
    var format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    ZonedDateTime start = first.atStartOfDay(ZoneId.of(zone));
    List<String> rows = new ArrayList<>();
    for (var t = start; t.isBefore(start.plusDays(3)); t = t.plusMinutes(minutes)) {
      rows.add(format.format(t) + ";" + rows.size() + ",5\n");
    }
    String header = pattern.contains(";") ? "Date;Time;Price\n" : "Time;Price\n";
    PriceSeries series = read(header + String.join("", rows));
    assertCounts(series, rows.size(), minutes);
    assertThat(series.horizon().timestamps().get(0))
        .isEqualTo(format.format(start).replace(';', ' '));
    Collections.reverse(rows);
    assertCounts(read(header + String.join("", rows)), rows.size(), minutes);
  }

  @Test
  void dropsTheBlankHourOfAShortDay() throws IOException {
    IntFunction<String> price = h -> h == 2 ? "" : (h < 2 ? h : h - 1) + ".5";
    String rows =
        lines(
            24,
            h -> "30-03-2025,%02d\u00a0-\u00a0%02d,%s".formatted(h, (h + 1) % 24, price.apply(h)));
    assertCounts(read("Prices in EUR/MWh,,\nUpdated 01-04-2025,,\n,Hours,FI\n" + rows), 23, 60);
  }

  @Test
  void readsHoursNamedAfterTheirEnd() throws IOException {
    String autumn = lines(25, i -> "11/02/2025,%02d:00,HUB,%d.5".formatted(i < 2 ? i + 1 : i, i));
    assertCounts(read("DeliveryDate,HourEnding,Point,Price\n" + autumn), 25, 60);
    String spring =
        lines(23, i -> "03/09/2025,%02d:00,HUB,%d.5".formatted(i < 2 ? i + 1 : i + 2, i));
    assertCounts(read("DeliveryDate,HourEnding,Point,Price\n" + spring), 23, 60);
  }

  @Test
  void takesTheStepFromStatedOffsets() throws IOException {
    assertCounts(read("Time,Price\n2025-10-26T02:00+02:00,0.5\n2025-10-26T02:00+01:00,1.5"), 2, 60);
    assertCounts(read("Time,Price\n2025-03-30T01:00+01:00,0.5\n2025-03-30T03:00+02:00,1.5"), 2, 60);
  }

  @Test
  void passesOverAHugeTitle() throws IOException {
    String title = " " + "a".repeat(200_000) + " ".repeat(200_000) + "b\n";
    assertCounts(read(title + "Time,Price\n2025-06-01 00:00,0.5\n2025-06-01 01:00,1.5"), 2, 60);
  }

  @Test
  void readsNumberedPeriods() throws IOException {
    String halves = lines(98, i -> "2025-10-%d,%d,%d.5".formatted(i < 50 ? 26 : 27, i % 50 + 1, i));
    assertCounts(read("SettlementDate,SettlementPeriod,Price\n" + halves), 98, 30);
    String hours =
        lines(47, i -> "202503%d;%d;%d,5".formatted(i < 23 ? 30 : 31, i < 23 ? i + 1 : i - 22, i));
    assertCounts(read("Data;Ora;PUN\n" + hours), 47, 60);
    String parts = lines(96, i -> "07/18/2025,%d,%d,%d.5".formatted(i / 4 + 1, i % 4 + 1, i));
    assertCounts(read("DeliveryDate,DeliveryHour,DeliveryInterval,Price\n" + parts), 96, 15);
    assertCounts(read("hour,price\n" + lines(168, i -> "%d,%d.5".formatted(i, i))), 168, 60);
  }

  @Test
  void readsADayInEachRow() throws IOException {
    String names = IntStream.rangeClosed(4, 24).mapToObj(h -> "Hour " + h).collect(joining(","));
    String text =
        "# Auction prices\nDelivery day,Hour 1,Hour 2,Hour 3A,Hour 3B,%s,Baseload\n"
                .formatted(names)
            + "27/10/2025,25.5,26.5,27.5,,%s,9\n"
                .formatted(lines(21, i -> i + 28 + ".5").strip().replace('\n', ','))
            + "26/10/2025,%s,9\n".formatted(lines(25, i -> i + ".5").strip().replace('\n', ','));
    assertCounts(read(text), 49, 60);
  }

  @Test
  void sortsRowsWhoseTimesAreAbsolute() throws IOException {
    List<String> rows =
        new ArrayList<>(lines(48, i -> 1761436800 + 3600 * i + "\t" + i + ".5").lines().toList());
    Collections.shuffle(rows, new Random(1));
    assertCounts(read("timestamp\tprice\n" + String.join("\n", rows)), 48, 60);
  }

  @Test
  void skipsTitlesUnitsAndAFooter() throws IOException {
    PriceSeries series =
        read(
            """
            "C","Day-ahead prices"
            "H","Date","Hour Ending","Location ID","LMP"
            "H","Date","HE","String","String"
            "D","07/18/2025","01","4000",0.5
            "D","07/18/2025","02","4000",1.5
            "T","2 lines"
            """);
    assertCounts(series, 2, 60);
    assertThat(series.warnings()).singleElement().asString().contains("line 6", "skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Price           | 1.234,5   | -2,25  | 1234.5 | -2.25
          Price           | 1,234.5   | −2.25  | 1234.5 | -2.25
          Price           | 1.234     | 2,5    | 1234   | 2.5
          Price           | 1.234     | 2.5    | 1.234  | 2.5
          Price           | 1 234,5 € | 0      | 1234.5 | 0
          Price           | $1'234.50 | ($2.5) | 1234.5 | -2.5
          Price (ct/kWh)  | 8,5       | 1      | 85     | 10
          Prix (c€/kWh)   | 8,5       | 1      | 85     | 10
          Hinta snt/kWh   | 8,5       | 1      | 85     | 10
          Preis Rp. / kWh | 8,5       | 1      | 85     | 10
          Price [EUR/kWh] | 0.085     | 1e-2   | 85     | 10
          """)
  void readsNumbersAsPeopleWriteThem(String name, String one, String two, double a, double b)
      throws IOException {
    String text = "Time;%s\n2025-01-01 00:00;%s\n2025-01-01 01:00;%s".formatted(name, one, two);
    PriceSeries series = read(text);
    assertThat(series.pricePerMw().at(0)).isCloseTo(a, within(1e-9));
    assertThat(series.pricePerMw().at(1)).isCloseTo(b, within(1e-9));
  }

  @Test
  void findsAColumnInAnyEncoding() throws IOException {
    String text = "Zeit;Österreich;Öst\n01.01.2025 00:00;0,5;7\n01.01.2025 01:00;1,5;7\n";
    for (Charset charset : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
      Path file = Files.writeString(folder.resolve("p.csv"), text, charset);
      assertCounts(PriceReader.read(file, "öster", Map.of()), 2, 60);
      assertThat(PriceReader.read(file, "ÖST", Map.of()).pricePerMw().at(0)).isEqualTo(7);
      assertThatThrownBy(() -> PriceReader.read(file, "ö", Map.of()))
          .hasMessageContaining("fits several columns; name one of \"Österreich\", \"Öst\"");
    }
  }

  @Test
  void picksOneZone() throws IOException {
    String rows =
        lines(
            6,
            i -> "2025-01-01 0%d:00,%s,%d.5".formatted(i / 2, i % 2 == 0 ? "EAST" : "WEST", i / 2));
    Path file = Files.writeString(folder.resolve("p.csv"), "Time,Site,Price\n" + rows);
    assertCounts(PriceReader.read(file, null, Map.of("site", "west")), 3, 60);
    assertThatThrownBy(() -> PriceReader.read(file, null, Map.of()))
        .hasMessageContainingAll("line 3", "--where \"Site=EAST\"", "\"WEST\"");
    assertThatThrownBy(() -> PriceReader.read(file, null, Map.of("Site", "NORTH")))
        .hasMessageContainingAll("no value \"NORTH\"", "\"EAST\", \"WEST\"");
  }

  /** In the rows, a slash ends a line and @ is an ordinary day. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Time,A,B          | @0:00,1,2/@1:00,1,2                     | line 1: several columns may hold prices; name one with --price-column: "A", "B"
          Time,Volume       | @0:00,1/@1:00,1                         | no column clearly holds prices
          Time,Price        | @0:00,1/@1:00,1/@2:00,1/@4:00,1         | line 5: "2025-06-01 4:00": it is 120 minutes after
          Time,Price        | @0:00,1/@1:00,1/@2:00,1/@2:00,1         | line 5: "2025-06-01 2:00": it repeats the time of line 4
          Time,Price        | @0:00,1/@1:00,high/@2:00,1              | line 3: the price "high" in column "Price" is not a number
          Time,Price        | @0:00,1/@1:00,1/@2:00,/@3:00,1          | line 4: column "Price" has no value for "2025-06-01 2:00"
          Time,Price        | noon,1/@1:00,1/@2:00,1                  | line 2: "noon" in "Time" is not a time
          Time,Price        | @0:00,1/@1:00,1/noon,1                  | line 4: "noon" in "Time" is not a time
          Time,Price        | @0:00,1,5/@1:00,2,5                     | line 2: there are 3 cells but 2 columns
          Time;Price        | @0:00;1.234/@1:00;2.345                 | line 2: the mark in "1.234" may be decimal or separate thousands
          Time;Price        | @0:00;1,5/@1:00;2.5/@2:00;3,5           | line 3: the price "2.5" does not have the decimal comma
          Time,Price        | @0:00,1                                 | line 2: one time does not tell the step
          Time,Price        | @0:00,1/@1:00,1/@2:00,1/@2:15,1         | line 5: "2025-06-01 2:15": it is 15 minutes after
          Time,Zone,Price   | @0:00,A,1/@1:00,B,1                     | line 3: the file holds several series
          Time,Price        | 2025-02-30 0:00,1/2025-02-30 1:00,1     | line 2: "2025-02-30 0:00": there is no such date
          Time (UTC),Price  | 2025-03-30 0:00,1/2025-03-30 1:00,1/2025-03-30 3:00,1/2025-03-30 4:00,1 | line 4
          MTU (CET/CEST),P  | 2025-10-26 1:00,1/2025-10-26 2:00,1/2025-10-26 3:00,1/2025-10-26 4:00,1 | line 4
          Day,Price         | 01-02-2025,1/02-01-2025,2               | read both day first and month first
          Time,Price        | 2025-10-26 2:00,1/2025-10-26 2:00,2     | line 3: "2025-10-26 2:00": it repeats the time of line 2
          Time,Price        | a,b                                     | no line holds a time and a price
          """)
  void refusesWhatIsWrongOrAmbiguous(String header, String rows, String message) {
    String text = header + "\n" + rows.replace("@", "2025-06-01 ").replace('/', '\n');
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.csv", message);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
  }

  private PriceSeries read(String text) throws IOException {
    return PriceReader.read(Files.writeString(folder.resolve("p.csv"), text), null, Map.of());
  }

  private static void assertCounts(PriceSeries series, int steps, int minutes) {
    assertThat(series.horizon().steps()).isEqualTo(steps);
    assertThat(series.horizon().stepMinutes()).isEqualTo(minutes);
    for (int t = 0; t < steps; t++) {
      assertThat(series.pricePerMw().at(t)).isCloseTo((t + 0.5) * minutes / 60, within(1e-9));
    }
  }
}
