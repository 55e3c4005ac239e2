package io.gridhull.internal.io;

import io.gridhull.model.Horizon;
import io.gridhull.model.Series;

/** A horizon and its energy price per MW and step, which take the place of a case file's own. */
record Prices(Horizon horizon, Series perStep) {}
