package dev.tristim.files.internal.pdf.content;

import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * The named objects of a content stream.
 *
 * @param outer where viewers look for a name that is missing here
 */
record Resources(COSDictionary dictionary, @Nullable Resources outer, ResourceNames names) {

  /** Returns the resources of an object that is painted here: its own, or else these. */
  Resources of(COSDictionary object) {
    COSDictionary own = object.getCOSDictionary(COSName.RESOURCES);
    return own == null || own.equals(dictionary) ? this : new Resources(own, this, names);
  }

  /** Returns the nearest resources that have a name, or else these. */
  Resources having(COSName kind, @Nullable COSName name) {
    names.noteLookup();
    for (Resources each = this; each != null && name != null; each = each.outer) {
      COSDictionary table = each.dictionary.getCOSDictionary(kind);
      if (table != null && table.getDictionaryObject(name) != null) {
        if (!each.equals(this)) {
          names.noteBorrowing();
        }
        return each;
      }
    }
    return this;
  }

  @Nullable COSDictionary find(COSName kind, @Nullable COSName name) {
    COSDictionary table = having(kind, name).dictionary.getCOSDictionary(kind);
    COSDictionary found = table == null || name == null ? null : table.getCOSDictionary(name);
    if (found == null && outer != null) {
      names.noteBorrowing();
    }
    return found;
  }

  /** Notes that the rewritten content still has this name in it. */
  void keep(COSName kind, COSName name) {
    names.keep(having(kind, name).dictionary.getCOSDictionary(kind), name);
  }

  /** Returns a name for a new object. */
  COSName add(COSName kind, COSBase object) {
    return names.add(dictionary, kind, object);
  }
}
