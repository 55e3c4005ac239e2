package io.gridhull.internal.verify;

/** The object that a rule is about, and the part of it if there is one. */
record Subject(String kind, String name, String part) {
  Subject(String kind, String name) {
    this(kind, name, "");
  }

  Subject with(String part) {
    return new Subject(kind, name, part);
  }

  Subject with(String partKind, String partName) {
    return with(partKind + " \"" + partName + "\"");
  }

  String text() {
    return kind + (name.isEmpty() ? "" : " \"" + name + "\"") + (part.isEmpty() ? "" : ", " + part);
  }
}
