package io.trunktap.app.session;

import io.trunktap.eds.model.PlainText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lines of CSV in which text stays text when a spreadsheet opens them. */
public final class Csv {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

  /** Text between line ends and tabs, the only control characters that a cell may hold. */
  private static final Pattern RUN = Pattern.compile("[^\\r\\n\\t]+");

  private Csv() {}

  /** One line with its line end. A cell that a spreadsheet would run gets a leading apostrophe. */
  public static String line(List<String> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\r\n"));
  }

  /** A whole file. Its byte-order mark makes spreadsheets read it as UTF-8. */
  public static String document(List<List<String>> rows) {
    return rows.stream().map(Csv::line).collect(Collectors.joining("", "\uFEFF", ""));
  }

  private static String cell(String text) {
    if (text.isEmpty() || NUMBER.matcher(text).matches()) {
      return text;
    }
    String start = text.stripLeading();
    boolean formula =
        "\t\r".indexOf(text.charAt(0)) >= 0
            || (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0);
    String safe =
        (formula ? "'" : "")
            + RUN.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(PlainText.of(found.group())));
    return safe.chars().anyMatch(c -> ",;\"\r\n\t".indexOf(c) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
