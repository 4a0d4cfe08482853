package dev.tristim.files.internal.pdf.content;

import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Edits a content stream at the operation where its lexer stands. */
record Editor(Lexer lexer, Edits edits, Resources resources, Replacements replacements) {
  void replace(@Nullable String text) {
    if (text != null) {
      edits.replace(lexer.start(), lexer.end(), text);
    }
  }

  void insert(String text, int before) {
    if (!text.isEmpty()) {
      edits.replace(before, before, text.stripTrailing());
    }
  }

  /** Returns the name under which a converted object is found. */
  COSName nameOf(COSName kind, COSName name, COSDictionary original, COSDictionary converted) {
    COSDictionary other = replacements.place(original, converted);
    if (other != null) {
      return resources.add(kind, other);
    }
    resources.keep(kind, name);
    return name;
  }

  void refer(
      COSName kind, COSName name, COSDictionary original, COSDictionary converted, String rest) {
    COSName used = nameOf(kind, name, original, converted);
    replace(used.equals(name) ? null : Spelling.of(used) + " " + rest);
  }
}
