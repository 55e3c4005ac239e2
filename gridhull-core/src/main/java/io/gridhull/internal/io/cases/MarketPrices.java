package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.ucjl.GivenPrices;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Energy prices that set a case's horizon.
 *
 * @param skipped how many of the price files' steps lie before the horizon
 * @param allSteps the steps that the price files hold
 * @param currency its code, or empty if the files do not say
 * @param others prices of fuels, pollutants and reserves on the same steps, as a patch; or null
 * @param notes what was found in the files
 */
public record MarketPrices(
    GivenPrices energy,
    int skipped,
    int allSteps,
    String currency,
    @Nullable Patch others,
    List<String> warnings,
    List<String> notes) {
  /** Returns prices that fill their file. */
  public static MarketPrices of(Horizon horizon, Series perStep) {
    return new MarketPrices(
        new GivenPrices(horizon, perStep), 0, horizon.steps(), "", null, List.of(), List.of());
  }

  public Horizon horizon() {
    return energy.horizon();
  }
}
