package dev.tristim.files.internal.pdf.color;

import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/** The space of patterns, with the base in which uncoloured ones are painted (8.6.6.2). */
record PatternSpace(COSBase stated, @Nullable StatedSpace base) implements StatedSpace {
  @Override
  public int components() {
    return base == null ? 0 : base.components();
  }

  @Override
  public float[] initial() {
    return base == null ? new float[0] : base.initial();
  }

  @Override
  public float[] range() {
    return base == null ? new float[0] : base.range();
  }

  @Override
  public boolean isPattern() {
    return true;
  }

  @Override
  public String label() {
    return base == null ? "Pattern" : "Pattern " + base.label();
  }
}
