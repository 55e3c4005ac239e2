package io.gridhull.internal.lp;

import java.util.function.Function;

/**
 * Owns a native object, which can be reached only through {@link #use}. Whoever leaves last after
 * {@link #close} frees it, so it is never freed while in use, and never used once freed.
 */
final class NativeHandle<T> implements AutoCloseable {
  private final T object;
  private final Runnable free;
  private int users;
  private boolean closed;

  NativeHandle(T object, Runnable free) {
    this.object = object;
    this.free = free;
  }

  <R> R use(Function<T, R> work) {
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("The solver is closed.");
      }
      users++;
    }
    try {
      return work.apply(object);
    } finally {
      leave();
    }
  }

  private void leave() {
    boolean last;
    synchronized (this) {
      last = --users == 0 && closed;
    }
    if (last) {
      free.run();
    }
  }

  /** Frees the object, at once or when the call that is using it ends. It does not wait. */
  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      users++;
    }
    leave();
  }
}
