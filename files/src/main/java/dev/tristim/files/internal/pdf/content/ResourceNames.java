package dev.tristim.files.internal.pdf.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Adds names to the document's resources, and at the end removes those that nothing paints with,
 * since their colours were not converted.
 */
final class ResourceNames {
  private static final List<COSName> PAINTED =
      List.of(COSName.XOBJECT, COSName.PATTERN, COSName.SHADING, COSName.COLORSPACE);

  private static final Set<COSName> DEFAULTS =
      Set.of(COSName.DEFAULT_GRAY, COSName.DEFAULT_RGB, COSName.DEFAULT_CMYK);

  private record Added(COSDictionary table, COSBase object) {}

  private final Set<COSDictionary> visited = new LinkedHashSet<>();
  private final IdentityHashMap<COSDictionary, Set<COSName>> kept = new IdentityHashMap<>();
  private final Map<Added, COSName> added = new HashMap<>();
  private int count;
  private int borrowings;
  private int lookups;

  void visit(COSDictionary resources) {
    visited.add(resources);
  }

  /**
   * Notes that content has used a name which only its user has, or may have. Its result then holds
   * for that user alone.
   */
  void noteBorrowing() {
    borrowings++;
  }

  int borrowings() {
    return borrowings;
  }

  void noteLookup() {
    lookups++;
  }

  /** Returns how often content has asked for a name, so that one can tell content that does not. */
  int lookups() {
    return lookups;
  }

  void keep(@Nullable COSDictionary table, COSName name) {
    if (table != null) {
      kept.computeIfAbsent(table, _ -> new HashSet<>()).add(name);
    }
  }

  /** This alters the input at once, which is safe because none of its content has the new name. */
  COSName add(COSDictionary resources, COSName kind, COSBase object) {
    if (resources.getCOSDictionary(kind) == null) {
      resources.setItem(kind, new COSDictionary());
    }
    COSDictionary table = resources.getCOSDictionary(kind);
    return added.computeIfAbsent(
        new Added(table, object),
        _ -> {
          COSName name;
          do {
            name = COSName.getPDFName("Tristim" + ++count);
          } while (table.containsKey(name));
          table.setItem(name, object);
          keep(table, name);
          return name;
        });
  }

  /**
   * Takes the test of whether a colour space stays as it is. Such a one may be the base of another.
   * A default space never stays, since it would apply to the converted colours.
   */
  void removeUnused(BiPredicate<COSBase, COSDictionary> spaceStays) {
    Set<COSDictionary> done = new HashSet<>();
    List<Runnable> removals = new ArrayList<>();
    for (COSDictionary resources : visited) {
      for (COSName kind : PAINTED) {
        COSDictionary table = resources.getCOSDictionary(kind);
        if (table == null || !done.add(table)) {
          continue;
        }
        for (COSName name : table.keySet()) {
          COSBase object = table.getDictionaryObject(name);
          if (object != null
              && !kept.getOrDefault(table, Set.of()).contains(name)
              && !(kind.equals(COSName.COLORSPACE)
                  && !DEFAULTS.contains(name)
                  && spaceStays.test(object, resources))) {
            removals.add(() -> table.removeItem(name));
          }
        }
      }
    }
    removals.forEach(Runnable::run);
  }
}
