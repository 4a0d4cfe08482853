package dev.tristim.files.internal.pdf.image;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.Recoloring;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Converts images. One that is asked for twice in the same way is converted once. */
public final class Images {
  private static final COSName ALTERNATES = COSName.getPDFName("Alternates");
  private static final int MOST_ALTERNATES = 16;

  private final Workshop workshop;
  private final Memory memory;

  /** The keys are weak, since an inline image is a new object at each use. */
  private final Map<COSStream, Known> known = new WeakHashMap<>();

  /**
   * An image as it is to be painted.
   *
   * @param stream the very one that was given, if nothing changes. That one is never altered
   * @param space as it was stated; null for a stencil mask
   * @param highestInk in percent, or NaN if it is not in inks
   * @param transparent whether it has a soft mask of its own, in the dictionary or in its data
   */
  public record Converted(
      COSStream stream, @Nullable Space space, double highestInk, boolean transparent) {}

  private record Question(@Nullable Space stated, Separator separator, Rendering rendering) {}

  private record Answer(Space space, Result result) {}

  /**
   * The questions spare an image from being opened again, and the recolorings from being converted.
   */
  private record Known(Map<Question, Answer> answers, Map<Recoloring, Result> results) {}

  /**
   * Starts on a document.
   *
   * @param lossless whether a JPEG is to be deflated, as it must be for ink rules to hold
   */
  public Images(
      Streams streams, JobContext context, Memory memory, boolean lossless, int jpegQuality) {
    workshop = new Workshop(streams, context, lossless, jpegQuality);
    this.memory = memory;
  }

  /** Takes an image object, or an inline image as a stream with its abbreviations spelt out. */
  public Converted convert(
      COSStream image,
      @Nullable COSDictionary resources,
      Separator separator,
      Rendering rendering) {
    return convert(image, resources, separator, rendering, true);
  }

  private Converted convert(
      COSStream image,
      @Nullable COSDictionary resources,
      Separator separator,
      Rendering rendering,
      boolean withAlternates) {
    if (image.getBoolean(COSName.IMAGE_MASK, false)) {
      return new Converted(image, null, Double.NaN, false);
    }
    COSBase stated = image.getDictionaryObject(COSName.COLORSPACE);
    String intent = image.getNameAsString(COSName.INTENT);
    Question question =
        new Question(
            stated == null ? null : separator.space(stated, resources),
            separator,
            intent == null ? rendering : rendering.withIntent(intent));
    if (question.stated() != null
        && Math.min(image.getInt(COSName.WIDTH), image.getInt(COSName.HEIGHT)) == 0) {
      return empty(
          image, question.stated(), separator.recoloring(question.stated(), rendering, Use.IMAGE));
    }
    Known before = known.computeIfAbsent(image, _ -> new Known(new HashMap<>(2), new HashMap<>(2)));
    Answer answer = before.answers().get(question);
    if (answer == null) {
      try (Memory account = memory.part();
          Source source =
              Source.open(image, question.stated(), resources, separator, workshop, account)) {
        ImageConversion conversion =
            new ImageConversion(source, separator, question.rendering(), workshop, account);
        Result result = before.results().get(conversion.recoloring());
        if (result == null) {
          result =
              alternates(
                  image,
                  conversion.run(),
                  withAlternates
                      ? other -> convert(other, resources, separator, rendering, false)
                      : null);
          before.results().put(conversion.recoloring(), result);
        }
        answer = new Answer(source.space(), result);
      } catch (IOException e) {
        throw PdfException.of(e);
      }
      before.answers().put(question, answer);
    }
    return new Converted(
        Objects.requireNonNullElse(answer.result().stream(), image),
        answer.space(),
        answer.result().highestInk(),
        image.getCOSStream(COSName.SMASK) != null || Source.alphaInData(image) > 0);
  }

  /** Viewers pass over an image of no pixels, so it needs only the name of another space. */
  private Converted empty(COSStream image, Space space, Recoloring recoloring) {
    COSStream stream = image;
    if (!recoloring.keepsAll()) {
      stream = workshop.streams().create(image, new byte[0]);
      stream.setItem(COSName.COLORSPACE, recoloring.space());
      List.of(COSName.DECODE, COSName.MASK, COSName.SMASK, ALTERNATES).forEach(stream::removeItem);
    }
    return new Converted(stream, space, Double.NaN, false);
  }

  /**
   * Adds the alternate images, of which one may be what prints (8.9.5.4). An alternate may have
   * none of its own, so with no way to convert them they are dropped.
   */
  private Result alternates(
      COSStream image, Result result, @Nullable Function<COSStream, Converted> conversion) {
    COSArray stated = image.getCOSArray(ALTERNATES);
    if (stated == null) {
      return result;
    } else if (stated.size() > MOST_ALTERNATES) {
      throw new PdfException("an image has more alternates than the limit of " + MOST_ALTERNATES);
    }
    COSArray alternates = new COSArray();
    boolean changed = conversion == null;
    double ink = result.highestInk();
    for (int i = 0; conversion != null && i < stated.size(); i++) {
      if (stated.getObject(i) instanceof COSDictionary entry
          && entry.getDictionaryObject(COSName.IMAGE) instanceof COSStream other) {
        Converted converted = conversion.apply(other);
        COSDictionary copy = new COSDictionary(entry);
        copy.setItem(COSName.IMAGE, converted.stream());
        alternates.add(copy);
        changed |= !converted.stream().equals(other);
        ink = Double.isNaN(ink) || converted.highestInk() > ink ? converted.highestInk() : ink;
      }
    }
    if (!changed) {
      return new Result(result.stream(), ink);
    }
    COSStream stream =
        Objects.requireNonNullElseGet(result.stream(), () -> workshop.streams().copy(image));
    stream.setItem(ALTERNATES, alternates.size() == 0 ? null : alternates);
    return new Result(stream, ink);
  }
}
