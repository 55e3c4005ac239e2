package io.gridhull.internal.market.prices;

import io.gridhull.internal.io.tables.StepGrid;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.List;

/**
 * What a price file says.
 *
 * @param horizon the steps, labelled with the file's own timestamps where each is one row
 * @param pricePerMw what one MW earns in each step: the price per MWh times the step in hours
 * @param grid the same steps in the calendar
 * @param skipped how many such steps the files hold before the horizon
 * @param allSteps how many they hold in all
 * @param currency the code of the prices' currency, or empty if the file does not say
 * @param summary a sentence on what was read, with the layout if it is a known one
 * @param warnings what was skipped or converted
 */
public record PriceSeries(
    Horizon horizon,
    Series pricePerMw,
    StepGrid grid,
    int skipped,
    int allSteps,
    String currency,
    String summary,
    List<String> warnings) {}
