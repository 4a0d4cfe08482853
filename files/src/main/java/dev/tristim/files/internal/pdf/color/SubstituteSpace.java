package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/**
 * A space whose values are those of another: a device space that has a default space (8.6.5.6), or
 * a broken profile that has an alternate.
 *
 * @param device null for a broken profile
 */
record SubstituteSpace(@Nullable DeviceSpace device, StatedSpace actual) implements StatedSpace {
  @Override
  public COSBase stated() {
    return actual.stated();
  }

  @Override
  public @Nullable ColorSpace model() {
    return actual.model();
  }

  @Override
  public boolean isSubstituted() {
    return true;
  }

  @Override
  public int components() {
    return actual.components();
  }

  @Override
  public float[] initial() {
    return device == null ? StatedSpace.super.initial() : device.initial();
  }

  @Override
  public float[] range() {
    return device == null ? actual.range() : device.range();
  }

  @Override
  public String label() {
    return (device == null ? "ICCBased" : device.label()) + " as " + actual.label();
  }

  @Override
  public List<String> spots() {
    return actual.spots();
  }
}
