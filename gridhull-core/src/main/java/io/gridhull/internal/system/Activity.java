package io.gridhull.internal.system;

/** What the devices do at some point: a schedule, a mean of schedules, or a program's solution. */
public interface Activity {
  /** Returns what each bus puts into the network, load and shedding included. */
  double[] injectionMw(int slot);

  /** Returns a device's measure, at a slot, or at a node if it {@link Measure#isByNode}. */
  double amount(int device, int channel, int index);

  /** Returns the sum of a measure over all devices. */
  double total(int channel, int slot);

  /** Returns how much of a slack is paid for. */
  double paid(Slack slack);
}
