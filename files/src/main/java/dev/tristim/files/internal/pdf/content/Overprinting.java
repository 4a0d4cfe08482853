package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.pdf.color.Space;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an object overprinting the same plates as before, though its colour is now stated
 * otherwise.
 */
record Overprinting(Walk walk, Resources resources) {
  private static final String COVERS =
      "overprinted inks have become colours that cover what lies under them";

  // What colours need of the overprint mode, as bits.
  private static final int ANY_MODE = 0;
  private static final int MODE_0 = 1;
  private static final int MODE_1 = 2;

  /**
   * Returns the parameters for a path or text, whose brushes are prepared. If its colours disagree,
   * nothing new overprints.
   *
   * @param glyphs what the glyphs of text paint, if they have colours of their own
   */
  Overprint forLineArt(State state, boolean fills, boolean strokes, @Nullable Facts glyphs) {
    int needs =
        (fills ? needs(state, false) : ANY_MODE) | (strokes ? needs(state, true) : ANY_MODE);
    if (glyphs != null && (state.overprint.fill() || state.overprint.stroke())) {
      needs |= needs(state, glyphs.restated());
    }
    if (needs == (MODE_0 | MODE_1)) {
      warn(
          "an object's colours need different overprint modes, so all now knock out the process inks under them");
    }
    return needs == ANY_MODE ? state.overprint : state.overprint.withMode(needs == MODE_1 ? 1 : 0);
  }

  private int needs(State state, boolean stroking) {
    Brush brush = state.brush(stroking);
    if (!state.overprint.isOn(stroking)) {
      return ANY_MODE;
    }
    return brush.pattern() != null
        ? needs(state, brush.pattern().restated())
        : needs(state, brush.stated().space(), brush.written().space());
  }

  private int needs(State state, Set<Facts.Restated> colors) {
    return colors.stream()
        .mapToInt(color -> needs(state, color.stated(), color.written()))
        .reduce(ANY_MODE, (some, more) -> some | more);
  }

  private int needs(State state, Space stated, COSBase written) {
    boolean ownPlates = namesInks(stated) || (stated.isDeviceCmyk() && state.overprint.mode() == 1);
    if (!written.equals(COSName.DEVICECMYK)) {
      if (ownPlates && !namesInks(written)) {
        warn(COVERS);
      }
      return ANY_MODE;
    } else if (!stated.spots().isEmpty()) {
      warn(
          "an overprinted spot colour has become process inks, which replace the same inks under them");
    }
    return ownPlates ? MODE_1 : MODE_0;
  }

  private static boolean namesInks(Space space) {
    return space.label().contains("Separation") || space.label().contains("DeviceN");
  }

  private static boolean namesInks(COSBase space) {
    if (!(space instanceof COSArray array) || array.size() < 2) {
      return false;
    }
    COSBase family = array.getObject(0);
    if (COSName.INDEXED.equals(family) || COSName.I.equals(family)) {
      // A base that is a resource's name has stayed as it was.
      COSBase base = array.getObject(1);
      return base instanceof COSName name ? !name.getName().startsWith("Device") : namesInks(base);
    }
    return COSName.SEPARATION.equals(family) || COSName.DEVICEN.equals(family);
  }

  /**
   * Returns the parameters for an image or a shading. Some RIPs apply mode 1 to those too, if they
   * are DeviceCMYK.
   *
   * @param written its new space, or null if it stays
   */
  Overprint forPicture(State state, Space stated, @Nullable COSBase written) {
    if (!state.overprint.fill() || written == null || stated.isDeviceCmyk()) {
      return state.overprint;
    } else if (!namesInks(stated)) {
      return state.overprint.withMode(0);
    } else if (!namesInks(written)) {
      warn(COVERS);
    }
    return state.overprint;
  }

  /** Returns the operators that set these parameters, unless the output has them. */
  String set(State state, Overprint wanted) {
    if (wanted.equals(state.writtenOverprint)) {
      return "";
    }
    state.writtenOverprint = wanted;
    return Spelling.of(resources.add(COSName.EXT_G_STATE, walk.once(wanted, wanted::toDictionary)))
        + " gs ";
  }

  private void warn(String text) {
    walk.sayOnce(FileCode.PDF_OVERPRINT_CHANGED, text);
  }
}
