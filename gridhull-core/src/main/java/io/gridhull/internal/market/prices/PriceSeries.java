package io.gridhull.internal.market.prices;

import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.List;

/**
 * What a price file says.
 *
 * @param horizon one step for each price, labelled with the file's own timestamps
 * @param pricePerMw what one MW earns in each step: the price per MWh times the step in hours
 * @param warnings what was skipped or converted
 */
public record PriceSeries(Horizon horizon, Series pricePerMw, List<String> warnings) {}
