package dev.tristim.files.internal.pdf.shading;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.FunctionWriter;
import dev.tristim.job.JobContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Converts shadings. One that is asked for twice in the same way is converted once. */
public final class Shadings {
  /**
   * A shading as it is to be painted.
   *
   * @param shading the very one that was given, if nothing changes. That one is never altered
   * @param space as it was stated
   * @param highestInk in percent, or NaN if it is not in inks
   */
  public record Converted(COSDictionary shading, Space space, double highestInk) {}

  /** A dictionary is equal only to itself. */
  private record Question(
      COSDictionary shading, Space space, Separator separator, Rendering rendering) {}

  private static final double WARNED_ERROR = 0.03;
  private static final int OBJECT_BYTES = 1024;

  private final Streams streams;
  private final JobContext context;
  private final Memory memory;
  private final Map<Question, Converted> answers = new HashMap<>();
  private boolean warned;

  /** Creates a converter for one document, whose new objects stay taken from the memory. */
  public Shadings(Streams streams, JobContext context, Memory memory) {
    this.streams = streams;
    this.context = context;
    this.memory = memory;
  }

  public Converted convert(
      COSDictionary shading,
      @Nullable COSDictionary resources,
      Separator separator,
      Rendering rendering) {
    COSBase stated = shading.getDictionaryObject(COSName.COLORSPACE);
    if (stated == null) {
      throw new PdfException("a shading has no ColorSpace");
    }
    Space space = separator.space(stated, resources);
    if (space.isPattern()) {
      throw new PdfException("a shading's ColorSpace is Pattern");
    }
    return answers.computeIfAbsent(
        new Question(shading, space, separator, rendering), this::answer);
  }

  private Converted answer(Question question) {
    Source.reserve(memory, OBJECT_BYTES / 4.0);
    try (Memory part = memory.part()) {
      Source source =
          new Source(question.shading(), question.space(), streams, context.supervisor(), part);
      Recoloring full =
          question.separator().recoloring(source.space(), question.rendering(), Use.IMAGE);
      if (full.keepsValues()) {
        return kept(source, question, full);
      }
      Gradient gradient = gradient(source);
      Recoloring lineArt =
          question.separator().recoloring(source.space(), question.rendering(), Use.LINE_ART);
      boolean grey = allColors(source, gradient, conversion(source, lineArt)::blackAlone);
      return converted(source, gradient, grey ? lineArt : full);
    }
  }

  private Converted kept(Source source, Question question, Recoloring values) {
    Conversion conversion = conversion(source, values);
    try {
      if (!Double.isNaN(values.ink(values.convert(source.space().initial())))) {
        allColors(
            source, gradient(source), colors -> conversion.measure(conversion.convert(colors)));
      }
    } catch (PdfException e) {
      // One that is damaged paints the same as before, whatever a viewer makes of it.
      if (e.getCause() instanceof IOException) {
        throw e;
      }
    }
    Recoloring stated =
        question.separator().recoloring(question.space(), question.rendering(), Use.IMAGE);
    COSDictionary shading = source.entries();
    if (!stated.keepsAll()) {
      Source.reserve(memory, OBJECT_BYTES);
      shading = source.copy();
      shading.setItem(COSName.COLORSPACE, stated.space());
    }
    return new Converted(shading, source.stated(), conversion.highestInk());
  }

  private Converted converted(Source source, Gradient gradient, Recoloring recoloring) {
    Conversion conversion = conversion(source, recoloring);
    COSDictionary shading = gradient.converted(conversion);
    shading.setItem(COSName.COLORSPACE, recoloring.space());
    shading.removeItem(COSName.BACKGROUND);
    float[] background = source.background();
    if (background != null) {
      float[] result = conversion.convert(background);
      conversion.measure(result);
      shading.setItem(COSName.BACKGROUND, FunctionWriter.numbers(result));
    }
    Source.reserve(memory, (double) OBJECT_BYTES * conversion.objects());
    if (conversion.largestError() > WARNED_ERROR && !warned) {
      warned = true;
      context
          .notices()
          .accept(
              FileCode.PDF_GRADIENT_SOFTENED.of(
                  "a shading of type "
                      + source.entries().getInt(COSName.SHADING_TYPE)
                      + " has edges or detail finer than its conversion may hold, so these are slightly softened"));
    }
    return new Converted(shading, source.stated(), conversion.highestInk());
  }

  private Conversion conversion(Source source, Recoloring recoloring) {
    return new Conversion(recoloring, source.space(), context.supervisor());
  }

  private static boolean allColors(Source source, Gradient gradient, Predicate<float[]> visitor) {
    float[] background = source.background();
    return (background == null || visitor.test(background)) && gradient.allColors(visitor);
  }

  private static Gradient gradient(Source source) {
    int type = source.entries().getInt(COSName.SHADING_TYPE);
    if (type >= 4 && type <= 7 && source.entries().getDictionaryObject(COSName.FUNCTION) != null) {
      float[] decode = source.numbers(COSName.DECODE, 6);
      return new Ramp(source, decode[4], decode[5]);
    }
    return switch (type) {
      case 1 -> new Plane(source);
      case 2, 3 -> {
        float[] domain = source.numbers(COSName.DOMAIN, 2, 0, 1);
        yield new Ramp(source, domain[0], domain[1]);
      }
      case 4, 5 -> new TriangleMesh(source, type == 5);
      case 6, 7 -> new PatchMesh(source, type);
      default -> throw new PdfException("a shading's ShadingType is not 1 to 7");
    };
  }
}
