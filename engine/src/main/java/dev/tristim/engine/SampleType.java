package dev.tristim.engine;

/** How one channel of one pixel is stored. */
public enum SampleType {
  /** An unsigned byte. */
  UINT8(1),
  /** An unsigned 16-bit integer. */
  UINT16(2),
  /** An IEEE 754 half-precision number. */
  FLOAT16(2),
  /** An IEEE 754 single-precision number. */
  FLOAT32(4);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of one sample in bytes. */
  public int bytes() {
    return bytes;
  }
}
