package io.gridhull.internal.io.ucjl;

import io.gridhull.model.Horizon;
import io.gridhull.model.Series;

/** A horizon and its energy price per MW and step, which take the place of a case file's own. */
public record GivenPrices(Horizon horizon, Series perStep) {}
