package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.job.OverBudgetException;

/**
 * Takes memory for the objects that PDFBox makes, which it does with no limit. Their size is judged
 * by their syntax, as it is read. It fails unchecked, since PDFBox passes over an IOException.
 */
final class Meter {
  /** An object's entries in PDFBox's tables, its key and its proxy. */
  static final int ENTRY_BYTES = 250;

  private static final int STEP = 1 << 16;
  private static final int OBJ = 'o' << 16 | 'b' << 8 | 'j';

  private final Memory memory;
  private final Supervisor supervisor;
  private int parsing;
  private int lastBytes;
  private long owed;
  private long bytes;

  Meter(Memory memory, Supervisor supervisor) {
    this.memory = memory;
    this.supervisor = supervisor;
  }

  /** Marks the start of syntax that becomes objects. Such stretches may nest. */
  void enter() {
    parsing++;
  }

  void leave() {
    parsing--;
  }

  void count(int next) {
    lastBytes = (lastBytes << 8 | next) & 0xFFFFFF;
    if (parsing > 0) {
      take(cost(next));
    } else if (lastBytes == OBJ) {
      // A search for the objects of a damaged file notes each one that it passes.
      take(48);
    }
    if (++bytes % (1 << 20) == 0) {
      supervisor.checkpoint();
    }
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
