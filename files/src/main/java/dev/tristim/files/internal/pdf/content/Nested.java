package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;

/** Converts the objects that a content stream paints with, and which have content of their own. */
interface Nested {
  Painted form(COSStream form, Resources user, Separator separator, State state);

  Painted pattern(COSDictionary pattern, Resources user, Separator separator, Rendering rendering);

  Painted type3Font(COSDictionary font, Resources user, Separator separator, State state);

  /** Returns a graphics state parameter dictionary with its soft mask converted. */
  COSDictionary parameters(COSDictionary parameters, Resources user, Separator separator);
}
