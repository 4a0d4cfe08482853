package dev.tristim.files.internal.pdf.cos;

import dev.tristim.engine.Supervisor;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/** Walks a document's objects, in a fixed order and with no recursion. */
public final class ObjectGraph {
  /** Hears of each use of an array or a dictionary, and of references to what may be long. */
  public interface Visitor {
    /** Takes whether the use is a reference, or is not the first. */
    void visit(COSBase object, boolean shared);
  }

  private ObjectGraph() {}

  /** Returns the entries of a trailer that lead to what a document holds. */
  public static COSDictionary roots(COSDictionary trailer) {
    COSDictionary roots = new COSDictionary();
    for (COSName key : List.of(COSName.ROOT, COSName.INFO)) {
      if (trailer.getDictionaryObject(key) instanceof COSDictionary root) {
        roots.setItem(key, new COSObject(root));
      }
    }
    return roots;
  }

  public static void walk(COSDictionary start, Supervisor supervisor, Visitor visitor) {
    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<COSBase> waiting = new ArrayDeque<>(List.of(start));
    for (int done = 0; !waiting.isEmpty(); done++) {
      if (done % 1024 == 0) {
        supervisor.checkpoint();
      }
      COSBase container = waiting.remove();
      Iterable<COSBase> items =
          container instanceof COSDictionary entries ? entries.getValues() : (COSArray) container;
      for (COSBase item : items) {
        COSBase value = resolve(item);
        if (value instanceof COSDictionary || value instanceof COSArray) {
          boolean first = seen.add(value);
          visitor.visit(value, !first || item instanceof COSObject);
          if (first) {
            waiting.add(value);
          }
        } else if (item instanceof COSObject && isLong(value)) {
          visitor.visit(value, true);
        }
      }
    }
  }

  private static boolean isLong(COSBase value) {
    return value instanceof COSString || value instanceof COSName || value instanceof COSFloat;
  }

  /** Returns what a reference stands for. One that leads to another reference is null. */
  static COSBase resolve(@Nullable COSBase item) {
    COSBase value = item instanceof COSObject reference ? reference.getObject() : item;
    return value == null || value instanceof COSObject ? COSNull.NULL : value;
  }
}
