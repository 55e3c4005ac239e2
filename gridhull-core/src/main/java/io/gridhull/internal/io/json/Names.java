package io.gridhull.internal.io.json;

import io.gridhull.internal.io.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The declared names of one kind of object, which other objects refer to. */
public final class Names {
  /** Each hint compares a name with all that are declared. */
  private static final int MOST_HINTS = 100;

  private final Map<String, String> hints = new HashMap<>();
  private final String kind;
  private final Set<String> declared;

  /** Filled when first needed. Empty where two names differ only in letter case or spaces. */
  private final Map<String, Optional<String>> byFolded = new HashMap<>();

  public Names(String kind, Collection<String> declared) {
    this.kind = kind;
    this.declared = new LinkedHashSet<>(declared);
  }

  /** Returns the name itself, or else the only one that differs just in letter case or spaces. */
  public Optional<String> find(String spelling) {
    if (declared.contains(spelling)) {
      return Optional.of(spelling);
    }
    if (byFolded.isEmpty()) {
      for (String name : declared) {
        byFolded.merge(Text.fold(name), Optional.of(name), (first, second) -> Optional.empty());
      }
    }
    return byFolded.getOrDefault(Text.fold(spelling), Optional.empty());
  }

  /** Returns the declared name, or the spelling itself after recording that there is none. */
  public String resolve(String spelling, Fields owner, String key) {
    Optional<String> name = find(spelling);
    if (name.isEmpty()) {
      String hint = hints.size() < MOST_HINTS ? hints.computeIfAbsent(spelling, this::hint) : "";
      owner.fault(
          key,
          "names the unknown %s %s; add it or correct the name%s"
              .formatted(kind, Text.quote(spelling), hint));
    }
    return name.orElse(spelling);
  }

  private String hint(String spelling) {
    return declared.isEmpty()
        ? ""
        : " (the nearest is " + Text.quote(Text.nearest(spelling, declared)) + ")";
  }
}
