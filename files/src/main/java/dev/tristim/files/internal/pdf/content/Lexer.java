package dev.tristim.files.internal.pdf.content;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the operations of a content stream (7.8.2), and says where each lies. It keeps only
 * numbers and names, so that everything else can be copied as it is.
 */
final class Lexer {
  private static final Set<String> OPERATORS =
      Set.of(
          ("b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EI EMC ET EX f F f* G g gs h i ID j J K k l m M MP n q Q re RG rg ri s S"
                  + " SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y ' \"")
              .split(" "));

  /** By their bytes, so that finding one allocates no string. */
  private static final int[] KEYS = OPERATORS.stream().mapToInt(Lexer::key).sorted().toArray();

  private static final String[] BY_KEY =
      OPERATORS.stream().sorted(Comparator.comparingInt(Lexer::key)).toArray(String[]::new);

  /** More than any colour has. Only the last ones are kept. */
  private static final int KEPT = 64;

  private static final int MAX_NAME = 1024;
  private static final byte SPACE = 1;
  private static final byte DELIMITER = 2;
  private static final byte[] KINDS = new byte[256];

  static {
    "\0\t\n\f\r ".chars().forEach(c -> KINDS[c] = SPACE);
    "()<>[]{}/%".chars().forEach(c -> KINDS[c] = DELIMITER);
  }

  private final byte[] bytes;
  private final int[] numbers = new int[KEPT];
  private int count;
  private int name;
  private int start;
  private int at;

  Lexer(byte[] bytes) {
    this.bytes = bytes;
  }

  private static int key(String operator) {
    return operator.chars().reduce(0, (key, c) -> key << 8 | c);
  }

  static boolean isSpace(byte c) {
    return KINDS[c & 0xff] == SPACE;
  }

  static boolean isRegular(byte c) {
    return KINDS[c & 0xff] == 0;
  }

  /**
   * Goes to the next operation, and returns its operator: empty if unknown, and null at the end.
   */
  @Nullable String next() {
    count = 0;
    name = -1;
    start = -1;
    while (at < bytes.length) {
      byte c = bytes[at];
      if (isSpace(c)) {
        at++;
      } else if (c == '%') {
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
          at++;
        }
      } else {
        start = start < 0 ? at : start;
        String operator = token(c);
        if (operator != null) {
          return operator;
        }
      }
    }
    return null;
  }

  private @Nullable String token(byte c) {
    if (isNumeric(c)) {
      numbers[count++ % KEPT] = at;
      while (at < bytes.length && isNumeric(bytes[at])) {
        at++;
      }
    } else if (c == '/') {
      name = ++at;
      at = wordEnd(at);
    } else if (c == '(') {
      skipString();
    } else if (c == '<' && at + 1 < bytes.length && bytes[at + 1] == '<') {
      at += 2;
    } else if (c == '<') {
      while (at < bytes.length && bytes[at] != '>') {
        at++;
      }
    } else if (KINDS[c & 0xff] == DELIMITER) {
      at++;
    } else {
      return keyword();
    }
    return null;
  }

  private static boolean isNumeric(byte c) {
    return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+';
  }

  private int wordEnd(int from) {
    int end = from;
    while (end < bytes.length && KINDS[bytes[end] & 0xff] == 0) {
      end++;
    }
    return end;
  }

  private void skipString() {
    int depth = 0;
    do {
      byte c = bytes[at++];
      at += c == '\\' ? 1 : 0;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    } while (depth > 0 && at < bytes.length);
    at = Math.min(at, bytes.length);
  }

  private @Nullable String keyword() {
    int from = at;
    // Viewers part an operator from a number or an operator that follows with no space, as in "Q0
    // g".
    int end = from;
    while (end < bytes.length && end < from + 7 && KINDS[bytes[end] & 0xff] == 0) {
      end++;
    }
    for (at = Math.min(end, from + 3); at > from; at--) {
      String operator = operator(from, at);
      if (operator != null && (at == end || isNumeric(bytes[at]) || operator(at, end) != null)) {
        return operator;
      }
    }
    at = wordEnd(from);
    String word = new String(bytes, from, end - from, StandardCharsets.ISO_8859_1);
    return word.equals("true") || word.equals("false") || word.equals("null") ? null : "";
  }

  private @Nullable String operator(int from, int to) {
    int key = 0;
    for (int i = from; i < to; i++) {
      key = key << 8 | (bytes[i] & 0xff);
    }
    int found = to - from > 3 ? -1 : Arrays.binarySearch(KEYS, key);
    return found < 0 ? null : BY_KEY[found];
  }

  /** Returns where the operation's first operand begins. */
  int start() {
    return start;
  }

  int end() {
    return at;
  }

  void skipTo(int offset) {
    at = offset;
  }

  int numberCount() {
    return count;
  }

  /** Returns the last so many numbers, or null if there are fewer. */
  float @Nullable [] numbers(int wanted) {
    if (wanted > Math.min(count, KEPT)) {
      return null;
    }
    float[] values = new float[wanted];
    for (int i = 0; i < wanted; i++) {
      values[i] = number(numbers[(count - wanted + i) % KEPT]);
    }
    return values;
  }

  /**
   * As viewers do, takes two signs for one, and stops at a sign or a point that is out of place.
   */
  private float number(int from) {
    int i = from;
    while (i < bytes.length && (bytes[i] == '-' || bytes[i] == '+')) {
      i++;
    }
    double value = 0;
    double scale = 0;
    for (; i < bytes.length; i++) {
      if (bytes[i] == '.' && scale == 0) {
        scale = 1;
      } else if (bytes[i] < '0' || bytes[i] > '9' || Math.max(value, scale) > 1e30) {
        break;
      } else {
        value = 10 * value + (bytes[i] - '0');
        scale *= 10;
      }
    }
    return (float) ((bytes[from] == '-' ? -value : value) / Math.max(scale, 1));
  }

  /** Returns the last name among the operands. */
  @Nullable COSName name() {
    if (name < 0) {
      return null;
    }
    int end = Math.min(wordEnd(name), name + MAX_NAME);
    // PDFBox decodes the names of the resources, so it must decode these too.
    return Spelling.parse(Arrays.copyOfRange(bytes, name - 1, end)).getFirst()
            instanceof COSName parsed
        ? parsed
        : null;
  }
}
