package dev.tristim.files.internal.pdf.content;

import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/**
 * The overprint parameters of the graphics state (8.6.7). Under mode 1, the zeros of DeviceCMYK
 * paint nothing.
 */
record Overprint(boolean fill, boolean stroke, int mode) {
  static final Overprint OFF = new Overprint(false, false, 0);

  /** Returns these after a graphics state dictionary, in which OP also stands for a missing op. */
  Overprint after(COSDictionary parameters) {
    return new Overprint(
        parameters.getBoolean(COSName.OP_NS, parameters.getBoolean(COSName.OP, fill)),
        parameters.getBoolean(COSName.OP, stroke),
        parameters.getInt(COSName.OPM, mode) == 0 ? 0 : 1);
  }

  boolean isOn(boolean stroking) {
    return stroking ? stroke : fill;
  }

  Overprint withMode(int other) {
    return new Overprint(fill, stroke, other);
  }

  COSDictionary toDictionary() {
    COSDictionary parameters = new COSDictionary();
    parameters.setItem(COSName.TYPE, COSName.EXT_G_STATE);
    parameters.setBoolean(COSName.OP, stroke);
    parameters.setBoolean(COSName.OP_NS, fill);
    parameters.setInt(COSName.OPM, mode);
    return parameters;
  }
}
