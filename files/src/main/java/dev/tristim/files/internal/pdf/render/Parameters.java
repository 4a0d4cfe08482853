package dev.tristim.files.internal.pdf.render;

import dev.tristim.files.internal.pdf.color.Space;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.FunctionWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;

/** Makes graphics state parameters that PDFBox can apply without reading a colour space. */
final class Parameters {
  /** PDFBox leaves the values of a CalGray alone if its white is not (1, 1, 1). */
  private static final float[] WHITE = {0.9642f, 1, 0.8249f};

  private final Streams streams;
  private final Limits limits;
  private final Looks inMasks;
  private final IdentityHashMap<COSDictionary, PDExtendedGraphicsState> known =
      new IdentityHashMap<>();

  Parameters(Streams streams, Limits limits, Looks inMasks) {
    this.streams = streams;
    this.limits = limits;
    this.inMasks = inMasks;
  }

  PDExtendedGraphicsState of(COSDictionary stated) throws IOException {
    if (!known.containsKey(stated)) {
      COSDictionary copy = new COSDictionary(stated);
      copy.removeItem(COSName.TR);
      copy.removeItem(COSName.TR2);
      limits.chargeFont(stated.getItem(COSName.FONT));
      if (stated.getDictionaryObject(COSName.SMASK) instanceof COSDictionary mask) {
        copy.setItem(
            COSName.SMASK,
            mask.getDictionaryObject(COSName.G) instanceof COSStream form
                ? softMask(mask, form)
                : COSName.NONE);
      }
      known.put(stated, new PDExtendedGraphicsState(copy));
    }
    return known.get(stated);
  }

  /** Returns the attributes of a group, less the space that it blends in. */
  static COSDictionary group(COSStream form) {
    COSDictionary group =
        new COSDictionary(
            Objects.requireNonNullElseGet(
                form.getCOSDictionary(COSName.GROUP), COSDictionary::new));
    group.setItem(COSName.S, COSName.TRANSPARENCY);
    group.removeItem(COSName.CS);
    return group;
  }

  private COSDictionary softMask(COSDictionary stated, COSStream form) {
    limits.chargeFunction(stated.getDictionaryObject(COSName.TR));
    COSDictionary mask = new COSDictionary(stated);
    COSDictionary group = group(form);
    mask.removeItem(COSName.BC);
    COSBase blending =
        form.getDictionaryObject(COSName.GROUP) instanceof COSDictionary own
            ? own.getDictionaryObject(COSName.CS)
            : null;
    if (stated.getDictionaryObject(COSName.BC) instanceof COSArray backdrop && blending != null) {
      Space space = inMasks.separator().space(blending, form.getCOSDictionary(COSName.RESOURCES));
      float gray =
          inMasks.of(space, Use.LINE_ART)
              .apply(Arrays.copyOf(backdrop.toFloatArray(), space.components()))[1];
      COSDictionary calibration = new COSDictionary();
      calibration.setItem(COSName.WHITE_POINT, FunctionWriter.numbers(WHITE));
      group.setItem(COSName.CS, new COSArray(List.of(COSName.CALGRAY, calibration)));
      mask.setItem(COSName.BC, FunctionWriter.numbers(new float[] {gray}));
    }
    COSStream copy = streams.copy(form);
    copy.setItem(COSName.GROUP, group);
    mask.setItem(COSName.G, copy);
    return mask;
  }
}
