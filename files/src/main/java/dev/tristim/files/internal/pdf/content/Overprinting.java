package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.pdf.color.Space;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an object overprinting the same plates as before, though its colour is now stated
 * otherwise.
 */
record Overprinting(Walk walk, Resources resources) {

  /**
   * Returns the parameters for a path or text, whose brushes are prepared. If the two disagree,
   * nothing new overprints.
   */
  Overprint forLineArt(State state, boolean fills, boolean strokes) {
    int fill = fills ? mode(state, false) : -1;
    int stroke = strokes ? mode(state, true) : -1;
    if (fill < 0 && stroke < 0) {
      return state.overprint;
    } else if (fill + stroke == 1) {
      warn(
          "an object's fill and stroke need different overprint modes, so both now knock out the process inks under them");
    }
    return state.overprint.withMode(fill == 0 || stroke == 0 ? 0 : 1);
  }

  /** Returns the mode that a brush needs, or -1 if any will do. */
  private int mode(State state, boolean stroking) {
    Brush brush = state.brush(stroking);
    Space stated = brush.stated().space();
    if (!state.overprint.isOn(stroking) || brush.pattern() != null) {
      return -1;
    }
    COSBase written = brush.written().space();
    boolean ownPlates = namesInks(stated) || (stated.isDeviceCmyk() && state.overprint.mode() == 1);
    if (!written.equals(COSName.DEVICECMYK)) {
      if (ownPlates && !namesInks(written)) {
        warn("overprinted inks have become colours that cover what lies under them");
      }
      return -1;
    } else if (!stated.spots().isEmpty()) {
      warn(
          "an overprinted spot colour has become process inks, which replace the same inks under them");
    }
    return ownPlates ? 1 : 0;
  }

  private static boolean namesInks(Space space) {
    return space.label().contains("Separation") || space.label().contains("DeviceN");
  }

  private static boolean namesInks(COSBase space) {
    return space instanceof COSArray array
        && array.size() > 0
        && !COSName.ICCBASED.equals(array.getObject(0));
  }

  /**
   * Returns the parameters for an image or a shading. Some RIPs apply mode 1 to those too, if they
   * are DeviceCMYK.
   */
  Overprint forPicture(State state, @Nullable Space stated, boolean changed) {
    if (!state.overprint.fill() || !changed || stated == null || stated.isDeviceCmyk()) {
      return state.overprint;
    }
    return namesInks(stated) ? state.overprint : state.overprint.withMode(0);
  }

  /** Returns the operators that set these parameters, unless the output has them. */
  String set(State state, Overprint wanted) {
    if (wanted.equals(state.writtenOverprint)) {
      return "";
    }
    state.writtenOverprint = wanted;
    return Operands.of(resources.add(COSName.EXT_G_STATE, walk.once(wanted, wanted::toDictionary)))
        + " gs ";
  }

  private void warn(String text) {
    walk.sayOnce(FileCode.PDF_OVERPRINT_CHANGED, text);
  }
}
