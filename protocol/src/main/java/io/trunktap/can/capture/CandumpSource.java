package io.trunktap.can.capture;

import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.PlainText;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what candump logs or prints. A line that is neither a frame nor a remark is an error. */
final class CandumpSource implements FrameSource {
  static final String FORMS =
      "Captures are pcap or pcapng files, or candump's lines such as"
          + " \"(1700000000.123456) can0 42B#3ECB00\" or \"can0 42B [3] 3E CB 00\".";

  private static final String TIME = "(?:\\(\\s*+(?<time>[^)]*+)\\)\\s*+)?";
  private static final String ID = "(?<id>\\p{XDigit}{3}|\\p{XDigit}{8})";
  private static final Pattern LOG =
      Pattern.compile(
          TIME
              + "(?:[^\\s#]++\\s++)?"
              + ID
              + "(?<data>##?\\p{Alnum}*+)(?:_\\p{XDigit})?(?:\\s++[RT])?");
  private static final Pattern SCREEN =
      Pattern.compile(
          TIME
              + "\\S++\\s++(?:[RT]X [B-] [E-]\\s++)?"
              + ID
              + "\\s++\\[(?<length>\\d\\d?)\\]"
              + "(?:\\s++(?<remote>remote request)|(?<data>[\\s\\p{XDigit}]*?))"
              + "(?:\\s{1,200}+(?:'.*'|ERRORFRAME))?");

  /** Blank lines, notes of dropped frames, and the prompt of a shell with its command. */
  private static final Pattern REMARK =
      Pattern.compile("(?:DROPCOUNT:|\\S+@\\S+ ?[$#]).*|(?:.*[$#>] ?)?candump .*|");

  private static final Pattern SECONDS = Pattern.compile("(\\d{1,12})[.,](\\d{1,9})");
  private static final int ERROR_FLAG = 0x2000_0000;

  private final TextLines lines;
  private long skipped;
  private boolean anyFrame;
  private boolean afterError;

  CandumpSource(TextLines lines) {
    this.lines = lines;
  }

  @Override
  public Optional<CapturedFrame> next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      Optional<CapturedFrame> frame = read(line);
      if (frame.isPresent()) {
        return frame;
      }
    }
    if (!anyFrame) {
      throw new InvalidValueException("The file ends without a frame. " + FORMS);
    }
    return Optional.empty();
  }

  private Optional<CapturedFrame> read(String line) {
    String text = line.strip();
    if (text.startsWith("#") || text.startsWith("//") || text.startsWith(";")) {
      return Optional.empty();
    }
    if (text.startsWith("^C")) {
      text = text.substring(2).strip();
    }
    Matcher parts = LOG.matcher(text);
    boolean log = parts.matches();
    if (!log && !parts.usePattern(SCREEN).matches()) {
      // candump -e explains an error frame on indented lines below it.
      if (REMARK.matcher(text).matches() || (afterError && line.startsWith("\t"))) {
        return Optional.empty();
      }
      throw new InvalidValueException(
          PlainText.quote(text) + " is no CAN frame. Mend or remove the line. " + FORMS);
    }
    anyFrame = true;
    afterError = (HexFormat.fromHexDigits(parts.group("id")) & 0xE000_0000) == ERROR_FLAG;
    if (afterError) {
      skipped++;
      return Optional.empty();
    }
    CanFrame frame =
        log ? CanFrame.parse(parts.group("id") + parts.group("data")) : screenFrame(parts);
    return Optional.of(
        new CapturedFrame(
            Optional.ofNullable(parts.group("time")).map(CandumpSource::time), frame));
  }

  private static CanFrame screenFrame(Matcher parts) {
    String id = parts.group("id");
    String digits = parts.group("length");
    int length = Integer.parseInt(digits);
    boolean remote = parts.group("remote") != null;
    Bytes data = remote ? Bytes.copyOf(new byte[length]) : Bytes.parse(parts.group("data"));
    if (data.size() != length) {
      throw new InvalidValueException(
          "The frame announces %s bytes and has %s. Mend or remove the line."
              .formatted(length, data.size()));
    }
    // candump marks a CAN FD frame only by giving its length two digits.
    CanFrame.Kind kind = digits.length() == 2 ? CanFrame.Kind.FD : CanFrame.Kind.DATA;
    return new CanFrame(
        HexFormat.fromHexDigits(id), id.length() > 3, remote ? CanFrame.Kind.REMOTE : kind, data);
  }

  private static Instant time(String text) {
    Matcher seconds = SECONDS.matcher(text.strip());
    if (seconds.matches()) {
      String nanos = (seconds.group(2) + "00000000").substring(0, 9);
      return Instant.ofEpochSecond(Long.parseLong(seconds.group(1)), Long.parseLong(nanos));
    }
    try {
      return LocalDateTime.parse(text.strip().replace(' ', 'T'))
          .atZone(ZoneId.systemDefault())
          .toInstant();
    } catch (DateTimeException e) {
      throw new InvalidValueException(
          PlainText.quote(text)
              + " is no time stamp such as 1700000000.123456 or 2023-11-14 22:13:20.123456.");
    }
  }

  @Override
  public String place() {
    return "line " + lines.number();
  }

  @Override
  public long skipped() {
    return skipped;
  }
}
