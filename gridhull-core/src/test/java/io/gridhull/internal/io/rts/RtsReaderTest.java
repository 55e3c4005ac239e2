package io.gridhull.internal.io.rts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Gridhull;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtsReaderTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  /** Two days of two 12-hour periods, with real-time wind in 6-hour periods. */
  @BeforeEach
  void system() throws IOException {
    write(
        "SourceData/simulation_objects.csv",
        "Simulation_Parameters,DAY_AHEAD,REAL_TIME\nPeriod_Resolution,43200,21600\n");
    write("SourceData/bus.csv", "Bus ID,MW Load,Area\n11,10,1\n12,30,1\n21,0,2\n");
    write("SourceData/branch.csv", "UID,From Bus,To Bus,X,Cont Rating\nA,11,12,0.25,70\n");
    write("SourceData/dc_branch.csv", "UID,From Bus,To Bus,MW Load\nD,12,21,15\n");
    write(
        "SourceData/reserves.csv",
        "Reserve Product,Timeframe (sec),Requirement (MW),Eligible Regions,Eligible Device SubCategories,Direction\nReg_Up,300,4,\"(1,2)\",\"(Coal,Wind)\",Up\nFlex_Down,600,6,1,\"(Coal,Wind)\",Down\n");
    write(
        "SourceData/storage.csv",
        "GEN UID,Storage,Max Volume GWh,Initial Volume GWh,position\nstore,tail,9,9,tail\nstore,top,0.2,0.05,head\n");
    write(
        "SourceData/gen.csv",
        """
        GEN UID,Bus ID,Unit Type,Category,Fuel,PMax MW,PMin MW,Min Down Time Hr,Min Up Time Hr,Ramp Rate MW/Min,Start Time Cold Hr,Start Time Warm Hr,Start Time Hot Hr,\
        Start Heat Cold MBTU,Start Heat Warm MBTU,Start Heat Hot MBTU,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2,Emissions CO2 Lbs/MMBTU,Emissions NOX Lbs/MMBTU,Pump Load MW,Storage Roundtrip Efficiency
        steam,11,STEAM,Coal,Coal,90,30,13,5,1,40,20,2,700,500,300,2,0.3333,1,NA,12000,9000,NA,200,Unit-specific,0,0
        wind,21,WIND,Wind,Wind,50,0,0,0,0,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,0,0
        store,12,STORAGE,Storage,Storage,20,0,0,0,0,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,25,80
        sync,12,SYNC_COND,Sync,Sync,0,0,0,0,0,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,0,0
        """);
    write(
        "SourceData/timeseries_pointers.csv",
        """
        Simulation,Category,Object,Parameter,Scaling Factor,Data File
        DAY_AHEAD,Area,1,MW Load,40,../SERIES/load.csv
        DAY_AHEAD,Generator,wind,PMax MW,50,../series/load.csv
        DAY_AHEAD,Reserve,Reg_Up,Requirement,1,../series/reg.csv
        REAL_TIME,Generator,wind,PMax MW,50,../series/wind.csv
        REAL_TIME,Area,1,MW Load,40,../series/absent.csv
        """);
    write(
        "series/Load.csv",
        "Year,Month,Day,Period,wind,1\n2024,2,29,1,5,40\n2024,2,29,2,6,80\n2024,3,1,1,7,60\n2024,3,1,2,8,20\n");
    write("series/reg.csv", "Year,Month,Day,1,2\n2024,2,29,1,2\n2024,3,1,3,4\n");
    write("series/wind.csv", "Year,Month,Day,1,2,3,4\n2024,2,29,1,2,3,4\n2024,3,1,5,6,7,8\n");
  }

  @Test
  void readsEachTable() {
    Case system = Gridhull.read(folder);
    assertThat(system).isEqualTo(Gridhull.read(folder.resolve("SourceData")));
    assertThat(system.horizon().timestamps())
        .startsWith("2024-02-29T00:00:00", "2024-02-29T12:00:00");
    assertThat(system.buses().get(1).loadMw()).isEqualTo(Series.of(30, 60, 45, 15));
    assertThat(system.lines().get(0).susceptance()).isEqualTo(4);
    assertThat(system.links().get(0).maxReverseFlowMw()).isEqualTo(Series.of(15));
    assertThat(system.reserves())
        .extracting(Reserve::type, Reserve::amountMw)
        .containsExactly(
            tuple(ReserveType.REGULATION_UP, Series.of(1, 2, 3, 4)),
            tuple(ReserveType.REGULATION_DOWN, Series.of(6)));
    assertThat(system.profiledUnits().get(0).reserveOffers())
        .extracting(ReserveOffer::product)
        .containsExactly("Reg_Up");
    StorageUnit store = system.storageUnits().get(0);
    assertThat(
            List.of(
                store.maxLevelMwh().at(0),
                store.finalMinLevelMwh(),
                store.chargeEfficiency().at(0),
                store.maxChargeMw().at(0)))
        .containsExactly(200.0, 50.0, 0.8, 25.0);

    ThermalUnit steam = system.thermalUnits().get(0);
    assertThat(steam.minMw(0)).isEqualTo(30);
    assertThat(steam.curve(0).fuelMmbtuAt(90)).isCloseTo(12 * (360 + 540), within(1e-9));
    assertThat(steam.emissionsPerMmbtu()).containsOnlyKeys("CO2");
    assertThat(steam.minDownSteps()).isEqualTo(2);
    SwitchingCost start = steam.startupCost();
    assertThat(
            IntStream.range(0, start.entries())
                .mapToObj(i -> start.delaySteps(i) + ": " + start.fuelMmbtu(i)))
        .containsExactly("2: 500.0", "4: 700.0");
  }

  @Test
  void realTimeTakesItsOwnFilesWhereTheyAreAndTheSamePatches() {
    Patch patch =
        Patch.parse(
            folder,
            "{\"Generators\": {\"wind\": {\"Maximum power (MW)\": {\"Scale\": 2}}}, \"Buses\": {\"21\": {\"Load (MW)\": [1, 2, 3, 4]}}}");
    Case actual =
        CaseReader.read(
                CaseQuery.of(folder)
                    .withPatch(patch)
                    .withStretch(new Stretch("2024-03-01", null, null))
                    .inRealTime())
            .cases()
            .get(0);
    assertThat(actual.profiledUnits().get(0).maxMw()).isEqualTo(Series.of(10, 12, 14, 16));
    assertThat(actual.buses())
        .extracting(Bus::loadMw)
        .endsWith(Series.of(45, 45, 15, 15), Series.of(3, 3, 4, 4));
    assertThat(actual.warnings()).anyMatch(line -> line.contains("absent.csv"));
  }

  @Test
  void aGapOrASeriesThatCannotBeModelledIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("SourceData/timeseries_pointers.csv"),
        "DAY_AHEAD,Generator,steam,PMin MW,1,../series/reg.csv\n",
        StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Gridhull.read(folder))
        .hasMessageContainingAll("timeseries_pointers.csv, line 7", "PMin MW");
    write("series/reg.csv", "Year,Month,Day,1,2\n2024,2,28,1,2\n2024,3,1,3,4\n");
    assertThatThrownBy(() -> Gridhull.read(folder))
        .hasMessageContainingAll("reg.csv, line 3", "2024-02-29");
  }

  @Test
  void damagedTablesAreRefusedInPlainWords() throws IOException {
    Damage.fuzz(Damage.files(folder), 200, () -> Gridhull.read(folder));
  }
}
