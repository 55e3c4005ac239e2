package io.gridhull.internal.solve;

import java.util.Optional;

/** Where a solve in windows keeps each finished window, so that another run can resume. */
public interface Checkpoints {
  /** Keeps nothing. */
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public Optional<byte[]> load(int window) {
          return Optional.empty();
        }

        @Override
        public void save(int window, byte[] decisions) {}
      };

  /** Returns what was saved for a window of this very case and these options. */
  Optional<byte[]> load(int window);

  void save(int window, byte[] decisions);
}
