package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.job.OverBudgetException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes memory for the objects that PDFBox makes, which it does with no limit. Their size is judged
 * by their syntax, as it is read. It fails unchecked, since PDFBox passes over an IOException.
 */
final class Meter {
  /** An object's entries in PDFBox's tables, its key and its proxy. */
  static final int ENTRY_BYTES = 250;

  static final int STREAM_BYTES = 250;

  private static final int STEP = 1 << 16;
  private static final int OBJ = 'o' << 16 | 'b' << 8 | 'j';
  private static final int REF = 'r' << 16 | 'e' << 8 | 'f';

  /** The repair of a file reads it about ten times. */
  private static final int MOST_PASSES = 40;

  private final Memory memory;
  private final Supervisor supervisor;
  private int parsing;
  private int lastBytes;
  private long owed;
  private long singles;
  private long bytes;
  private long mostBytes;

  Meter(Memory memory, Supervisor supervisor, long fileBytes) {
    mostBytes = MOST_PASSES * fileBytes + (16 << 20);
    this.memory = memory;
    this.supervisor = supervisor;
  }

  interface Parsing<T extends @Nullable Object> {
    T parse() throws IOException;
  }

  /** Reads syntax that becomes objects. Such stretches may nest. */
  <T extends @Nullable Object> T during(Parsing<T> work) throws IOException {
    parsing++;
    try {
      return work.parse();
    } finally {
      parsing--;
    }
  }

  void count(int next) {
    lastBytes = (lastBytes << 8 | next) & 0xFFFFFF;
    if (parsing > 0) {
      take(cost(next));
    } else if (lastBytes == OBJ || lastBytes == REF) {
      // A search for the objects and tables of a damaged file notes each one that it passes.
      take(48);
    }
    if (++singles % STEP == 0) {
      pass(STEP);
      if (parsing == 0 && isInsideAnObject()) {
        take(16 * STEP);
      }
    }
  }

  /** PDFBox repairs a file with a second parser, whose parsing cannot be wrapped. */
  private static boolean isInsideAnObject() {
    return StackWalker.getInstance()
        .walk(
            frames -> frames.anyMatch(frame -> frame.getMethodName().equals("parseCOSDictionary")));
  }

  /** Counts bytes that are read, since broken objects can each send the parser through the file. */
  void pass(long count) {
    supervisor.checkpoint();
    bytes += count;
    if (bytes > mostBytes) {
      throw new PdfException("the PDF is too damaged to be repaired");
    }
  }

  /** Ends the limit on reading, once the objects are parsed. */
  void stop() {
    mostBytes = Long.MAX_VALUE;
  }

  /** Takes the memory of all the objects in an object stream. */
  void countAll(byte[] syntax) {
    for (byte next : syntax) {
      take(cost(next));
    }
  }

  private static int cost(int next) {
    return switch (next) {
      case '[', '<' -> 56;
      case '(', '.' -> 40;
      case '/' -> 28;
      default -> 3;
    };
  }

  void take(long more) {
    owed += more;
    if (owed >= STEP) {
      try {
        memory.reserve("the structure of the PDF", (double) owed);
      } catch (OverBudgetException e) {
        throw PdfException.of(e);
      }
      owed = 0;
    }
  }
}
