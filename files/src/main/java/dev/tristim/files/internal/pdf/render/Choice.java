package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import org.apache.pdfbox.cos.COSDictionary;

/**
 * Carries the space that content has chosen through PDFBox's graphics state, until it is painted.
 */
final class Choice extends RgbSpace {
  final Space space;

  /** Where the name of a pattern is looked up. */
  final COSDictionary resources;

  Choice(Space space, COSDictionary resources, Looks looks) {
    super(space.components(), color -> looks.of(space, Use.LINE_ART).apply(color));
    this.space = space;
    this.resources = resources;
  }
}
