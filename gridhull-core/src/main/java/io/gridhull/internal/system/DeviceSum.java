package io.gridhull.internal.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A weighted sum of measures of single devices. Its terms lie side by side in the order of the
 * devices, as pricing reads those of every cut for every block.
 */
public final class DeviceSum {
  static final DeviceSum EMPTY = new DeviceSum(List.of());

  /**
   * One term.
   *
   * @param index a slot, or a node if the measure {@link Measure#isByNode}
   */
  record Use(int device, int channel, int index, double weight) {}

  private final int lowest;

  /** By device from the lowest, and one more: where its terms begin. */
  private final int[] first;

  private final int[] devices;
  private final int[] channels;
  private final int[] indices;
  private final double[] weights;

  DeviceSum(List<Use> unsorted) {
    List<Use> uses = new ArrayList<>(unsorted);
    uses.sort(Comparator.comparingInt(Use::device));
    int size = uses.size();
    lowest = size == 0 ? 0 : uses.get(0).device;
    first = new int[size == 0 ? 1 : uses.get(size - 1).device - lowest + 2];
    devices = new int[size];
    channels = new int[size];
    indices = new int[size];
    weights = new double[size];
    for (int i = 0; i < size; i++) {
      Use use = uses.get(i);
      devices[i] = use.device;
      channels[i] = use.channel;
      indices[i] = use.index;
      weights[i] = use.weight;
      first[use.device - lowest + 1]++;
    }
    for (int i = 1; i < first.length; i++) {
      first[i] += first[i - 1];
    }
  }

  public int size() {
    return weights.length;
  }

  /** Returns a device's first term. Its terms end where those of the next device begin. */
  public int begin(int device) {
    return first[Math.max(0, Math.min(device - lowest, first.length - 1))];
  }

  public int device(int term) {
    return devices[term];
  }

  public int channel(int term) {
    return channels[term];
  }

  public int index(int term) {
    return indices[term];
  }

  public double weight(int term) {
    return weights[term];
  }
}
