package io.gridhull.internal.system;

/**
 * What a system row can count of a device. Rows and arrays name a measure by its <em>channel</em>:
 * its ordinal, or for reserve that plus the product's position.
 */
public enum Measure {
  /** The MW put into its bus; of a link, into its source. */
  OUTPUT,
  /** The MW that count towards capacity reserve. */
  CAPACITY,
  /** 1 while a unit or plant runs. */
  ON,
  /** 1 in its first step on. */
  START,
  /** The MMBtu burnt, starts included. Its price is never positive. */
  FUEL,
  CHARGE,
  DISCHARGE,
  /** The MWh stored after the step. */
  LEVEL,
  /** The MW that leave a reservoir: discharge over its efficiency, plus spill. */
  RELEASE,
  /** The MW that reach a reservoir from upstream, or that a link puts into its target. */
  ARRIVAL,
  /** Of a link: forward less reverse. */
  FLOW,
  /** The MW held of one product. It stays last. */
  RESERVE;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed.
  private static final Measure[] ALL = values();

  @SuppressWarnings("EnumOrdinal") // Channels are positions in arrays, and are never stored.
  public int channel() {
    return ordinal();
  }

  /** Returns the channel of the product at a position in {@link Roster#products}. */
  public static int reserve(int product) {
    return RESERVE.channel() + product;
  }

  /** Returns the position of a reserve channel's product. */
  public static int product(int channel) {
    return channel - RESERVE.channel();
  }

  public static Measure of(int channel) {
    return ALL[Math.min(channel, RESERVE.channel())];
  }

  /** Returns whether every device has it, if only as 0. */
  public boolean isCommon() {
    return this == OUTPUT || this == CAPACITY || this == RESERVE;
  }

  /** Returns whether all scenarios share it, so that it is indexed by node and not by slot. */
  public boolean isByNode() {
    return this == ON || this == START;
  }
}
