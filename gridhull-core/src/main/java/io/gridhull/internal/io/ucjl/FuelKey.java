package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A key in MMBtu, in the unit of energy that an object writes it in.
 *
 * @param perMmbtu how many of that unit make one MMBtu
 */
record FuelKey(String key, double perMmbtu) {
  private static final double GJ_PER_MMBTU = 1.055056;
  private static final double MWH_PER_MMBTU = 0.293071;

  static FuelKey of(Fields owner, String key) {
    List<FuelKey> given =
        Stream.of(
                new FuelKey(key, 1),
                new FuelKey(key.replace("MMBtu", "GJ"), GJ_PER_MMBTU),
                new FuelKey(key.replace("MMBtu", "MWh"), MWH_PER_MMBTU))
            .filter(spelling -> owner.has(spelling.key()))
            .toList();
    if (given.size() > 1) {
      owner.fault(
          given.get(1).key(),
          "is given beside " + Text.quote(given.get(0).key()) + "; keep one of the two");
    }
    return given.isEmpty() ? new FuelKey(key, 1) : given.get(0);
  }

  /** Returns amounts of fuel in MMBtu. */
  double[] amounts(double[] written) {
    return Arrays.stream(written).map(amount -> amount / perMmbtu).toArray();
  }
}
