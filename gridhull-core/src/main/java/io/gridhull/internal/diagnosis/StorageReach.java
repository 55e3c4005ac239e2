package io.gridhull.internal.diagnosis;

import static io.gridhull.internal.diagnosis.Reasons.exceeds;
import static io.gridhull.internal.diagnosis.Reasons.number;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.StorageUnit;

/** Follows the lowest and the highest level that a storage unit can reach. */
final class StorageReach {
  private StorageReach() {}

  static Envelope of(StorageUnit unit, Case system) {
    Horizon horizon = system.horizon();
    double[] arrivalMw = StoreData.arrivalLimitMw(system, unit);
    double lowAtFirst =
        unit.cyclic() ? unit.minLevelMwh().at(horizon.nodes() - 1) : unit.initialLevelMwh();
    double highAtFirst =
        unit.cyclic() ? unit.maxLevelMwh().at(horizon.nodes() - 1) : unit.initialLevelMwh();
    var envelope = new Envelope(unit.name(), unit.bus(), unit.reserveOffers(), horizon.nodes());
    double hours = horizon.stepMinutes() / 60;
    double[] lowMwh = new double[horizon.nodes()];
    double[] highMwh = new double[horizon.nodes()];
    for (int n = 0; n < horizon.nodes(); n++) {
      double kept = 1 - unit.lossFactor().at(n);
      double lowBefore = kept * (n == 0 ? lowAtFirst : lowMwh[horizon.parent(n)]);
      double highBefore = kept * (n == 0 ? highAtFirst : highMwh[horizon.parent(n)]);
      // What flows in may be kept or spilt.
      highBefore += hours * (unit.inflowMw().at(n) + arrivalMw[n]);
      boolean last = horizon.childCount(n) == 0;
      double min = Math.max(unit.minLevelMwh().at(n), last ? unit.finalMinLevelMwh() : 0);
      double max = unit.maxLevelMwh().at(n);
      max = last ? Math.min(max, unit.finalMaxLevelMwh()) : max;
      double fullest =
          highBefore + hours * unit.maxChargeMw().at(n) * unit.chargeEfficiency().at(n);
      double emptiest =
          lowBefore - hours * unit.maxDischargeMw().at(n) / unit.dischargeEfficiency().at(n);
      highMwh[n] = Math.min(max, fullest);
      lowMwh[n] = Math.max(min, emptiest);
      if (exceeds(lowMwh[n], highMwh[n])) {
        return envelope.endingAt(
            n,
            exceeds(min, highMwh[n])
                ? "storage unit %s must hold at least %s MWh, and can reach at most %s MWh: %s MWh short"
                    .formatted(
                        Text.quote(unit.name()),
                        number(min),
                        number(highMwh[n]),
                        number(min - highMwh[n]))
                : "storage unit %s may hold at most %s MWh, and cannot get below %s MWh: %s MWh too much"
                    .formatted(
                        Text.quote(unit.name()),
                        number(max),
                        number(lowMwh[n]),
                        number(lowMwh[n] - max)));
      }
      bound(envelope, unit, n, (highBefore - min) / hours, (max - lowBefore) / hours);
    }
    return envelope;
  }

  /** The stock and the room are the most by which the level can fall and rise, per hour. */
  private static void bound(Envelope envelope, StorageUnit unit, int n, double stock, double room) {
    double in = unit.chargeEfficiency().at(n);
    double out = unit.dischargeEfficiency().at(n);
    double maxChargeMw = unit.maxChargeMw().at(n);
    double maxDischargeMw = unit.maxDischargeMw().at(n);
    if (!unit.reserveOffers().isEmpty()) {
      // Reserve that need not last a step can reach further than the level lets output.
      envelope.highestMw[n] = maxDischargeMw;
      envelope.lowestMw[n] = -maxChargeMw;
      envelope.spareMw[n] = maxChargeMw + maxDischargeMw;
      return;
    }
    // Charging while discharging absorbs power without filling the store.
    double burntMw = unit.simultaneous().at(n) * maxDischargeMw * (1 / (in * out) - 1);
    envelope.highestMw[n] = Math.min(maxDischargeMw, stock < 0 ? stock / in : stock * out);
    envelope.lowestMw[n] = -Math.min(maxChargeMw, (room < 0 ? room * out : room / in) + burntMw);
    String cause = Cause.STORAGE_LEVEL.label(false);
    envelope.heldDownBy[n] = envelope.highestMw[n] < maxDischargeMw ? cause : "";
    envelope.heldUpBy[n] = envelope.lowestMw[n] > -maxChargeMw ? cause : "";
  }
}
