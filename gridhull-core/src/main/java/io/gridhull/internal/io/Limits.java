package io.gridhull.internal.io;

/** The largest input that is read. Each limit is far above any real case. */
public final class Limits {
  /** The size of a file after unpacking. */
  public static final int FILE_BYTES = 512 << 20;

  /** The depth of lists and objects within each other. */
  public static final int NESTING = 32;

  /** The steps of a horizon, the nodes of a tree and the length of any list. */
  public static final int NODES = 1_000_000;

  /** The generators, buses, lines or other objects of one section. */
  public static final int OBJECTS = 200_000;

  /** The objects of a case times its nodes, which decides the size of a schedule. */
  public static final long OBJECT_NODES = 50_000_000;

  /** The size of a number. Beyond it, a double cannot hold a cost to the dollar. */
  public static final double MAGNITUDE = 1e15;

  private Limits() {}
}
