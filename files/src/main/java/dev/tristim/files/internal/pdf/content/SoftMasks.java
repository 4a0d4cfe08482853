package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts the soft masks of graphics state parameters to greys of the same luminosity (11.6.5.2).
 */
record SoftMasks(Walk walk, Contents contents) {
  /** Returns the parameters with their soft mask converted. */
  COSDictionary convert(COSDictionary parameters, Resources user, Separator separator) {
    if (separator.makesInks()
        && Stream.of(COSName.TR, COSName.TR2)
            .map(parameters::getDictionaryObject)
            .anyMatch(SoftMasks::isTransfer)) {
      walk.sayOnce(
          FileCode.PDF_TRANSFER_KEPT,
          "it has a transfer function, which is kept, and which a RIP may apply to the new inks");
    }
    COSDictionary mask = parameters.getCOSDictionary(COSName.SMASK);
    if (mask == null || !(mask.getDictionaryObject(COSName.G) instanceof COSStream form)) {
      return parameters;
    }
    Resources resources = user.of(form);
    Separator masks = separator.forMasks();
    return contents
        .remembered(
            List.of(parameters, resources.dictionary()),
            "soft mask",
            parameters,
            () -> {
              State state = State.first(masks, resources, Rendering.UNSTATED);
              COSDictionary converted =
                  walk.replacements.with(
                      mask, COSName.G, contents.form(form, user, masks, state).object());
              COSBase backdrop = backdrop(mask, form, resources, masks);
              return new Painted(
                  walk.replacements.with(
                      parameters,
                      COSName.SMASK,
                      backdrop == null
                          ? converted
                          : walk.replacements.with(converted, COSName.BC, backdrop)),
                  new Facts(),
                  false);
            })
        .object();
  }

  private static boolean isTransfer(@Nullable COSBase stated) {
    return stated instanceof COSDictionary
        || (stated instanceof COSArray each
            && IntStream.range(0, each.size())
                .anyMatch(i -> each.getObject(i) instanceof COSDictionary));
  }

  /** Returns a mask's backdrop in its group's new space, or null if it stays. */
  private @Nullable COSBase backdrop(
      COSDictionary mask, COSStream form, Resources resources, Separator masks) {
    float[] values = Spelling.numbers(mask.getCOSArray(COSName.BC));
    if (values.length == 0 || contents.group(form, resources, masks) == null) {
      return null;
    }
    Space space =
        masks.space(
            form.getCOSDictionary(COSName.GROUP).getDictionaryObject(COSName.CS),
            resources.dictionary());
    return Spelling.array(
        masks
            .recoloring(space, Rendering.UNSTATED, Use.LINE_ART)
            .convert(Arrays.copyOf(values, space.components())));
  }
}
