package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.image.Images;
import dev.tristim.files.internal.pdf.shading.Shadings;
import dev.tristim.job.JobContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.jspecify.annotations.Nullable;

/**
 * Converts everything that a document's pages paint. The document changes only in {@link #finish}.
 */
public final class Pages {
  private final PDDocument document;
  private final Separator separator;
  private final Walk walk;
  private final Contents contents;
  private final Annotations annotations;
  private final List<COSDictionary> pages = new ArrayList<>();

  /** Takes the size in points up to which black text is to overprint, if any is. */
  public Pages(
      PDDocument document,
      Streams streams,
      Separator separator,
      Images images,
      Shadings shadings,
      JobContext context,
      Memory memory,
      @Nullable Double overprintBlackUpTo) {
    this.document = document;
    this.separator = separator;
    walk =
        new Walk(
            streams,
            images,
            shadings,
            context,
            memory,
            Objects.requireNonNullElse(overprintBlackUpTo, 0.0));
    contents = new Contents(walk);
    annotations = new Annotations(walk, contents, separator);
    // The tree's own count may be wrong, and a page that it hides must not stay unconverted.
    document.getPages().forEach(page -> pages.add(page.getCOSObject()));
  }

  public int count() {
    return pages.size();
  }

  /**
   * Converts a page, counted from 0.
   *
   * @throws PdfException naming the page and the object
   */
  public PageFacts convert(int index) {
    return walk.at("page " + (index + 1), () -> convert(pages.get(index)));
  }

  private PageFacts convert(COSDictionary page) {
    COSDictionary dictionary =
        PDPageTree.getInheritableAttribute(page, COSName.RESOURCES) instanceof COSDictionary stated
            ? stated
            : null;
    if (dictionary == null) {
      dictionary = (COSDictionary) walk.once(List.of(page), COSDictionary::new);
      walk.replacements.setLater(page, COSName.RESOURCES, dictionary);
    }
    Resources resources = new Resources(dictionary, null, walk.names);
    walk.names.visit(dictionary);
    double unit = page.getFloat(COSName.USER_UNIT, 1) > 0 ? page.getFloat(COSName.USER_UNIT, 1) : 1;
    Facts facts = new Facts();
    List<COSStream> parts = items(page, COSName.CONTENTS, COSStream.class);
    if (!parts.isEmpty()) {
      State state = State.first(separator, resources, Rendering.UNSTATED);
      state.scale = unit;
      Painted painted = contents.streams(parts, resources, separator, state, false, Map.of());
      walk.replacements.setLater(
          page,
          COSName.CONTENTS,
          painted.object().equals(parts.getFirst()) ? null : painted.object());
      facts = painted.facts();
    }
    walk.replacements.setLater(page, COSName.GROUP, contents.group(page, resources, separator));
    for (COSDictionary annotation : items(page, COSName.ANNOTS, COSDictionary.class)) {
      annotations.convert(annotation, resources, facts);
    }
    return facts.ofPage(unit);
  }

  /** Returns the objects of an entry that has one, or an array of them. */
  private static <T> List<T> items(COSDictionary holder, COSName key, Class<T> type) {
    COSBase entry = holder.getDictionaryObject(key);
    Stream<@Nullable COSBase> all =
        entry instanceof COSArray array
            ? IntStream.range(0, array.size()).mapToObj(array::getObject)
            : Stream.of(entry);
    return all.filter(type::isInstance).map(type::cast).toList();
  }

  /** Puts the converted objects in place. Resources that no converted page uses are removed. */
  public void finish() {
    COSDictionary form =
        document.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.ACRO_FORM);
    if (form != null) {
      walk.at(
          "the form fields",
          () -> {
            annotations.convertFields(form);
            return form;
          });
    }
    walk.names.removeUnused(this::stays);
    walk.replacements.apply(document.getDocument().getTrailer(), walk.context.supervisor());
  }

  private boolean stays(COSBase stated, COSDictionary resources) {
    try {
      Space space = separator.space(stated, resources);
      Space colors = space.isPattern() ? space.base() : space;
      return colors == null
          || separator.recoloring(colors, Rendering.UNSTATED, Use.LINE_ART).keepsAll();
    } catch (PdfException _) {
      // It is damaged, but nothing paints with it.
      return false;
    }
  }
}
