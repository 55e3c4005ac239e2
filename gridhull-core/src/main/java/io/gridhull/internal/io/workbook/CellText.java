package io.gridhull.internal.io.workbook;

/** Keeps a name text in a cell: an apostrophe before it, and after it if its end needs one. */
final class CellText {
  private static final String GUARDED = "=+-@'\"{[#";

  private CellText() {}

  static String escape(String text) {
    boolean head = text.isEmpty() || isGuarded(text.charAt(0));
    boolean tail =
        text.isEmpty() || isBlank(text.charAt(text.length() - 1)) || (head && text.endsWith("'"));
    return tail ? "''" + text + "'" : head ? "'" + text : text;
  }

  /** An apostrophe before a letter belongs to the name. */
  static String unescape(String cell) {
    if (cell.length() >= 3 && cell.startsWith("''") && cell.endsWith("'")) {
      return cell.substring(2, cell.length() - 1);
    }
    return cell.length() > 1 && cell.charAt(0) == '\'' && isGuarded(cell.charAt(1))
        ? cell.substring(1)
        : cell;
  }

  private static boolean isGuarded(char c) {
    return GUARDED.indexOf(c) >= 0 || isBlank(c);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || c == '\uFEFF';
  }
}
