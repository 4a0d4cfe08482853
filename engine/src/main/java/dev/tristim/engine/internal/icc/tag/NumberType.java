package dev.tristim.engine.internal.icc.tag;

/** How the values of a stored array are encoded. */
public enum NumberType {
  FLOAT32(4),
  FLOAT16(2),
  UINT16(2),
  UINT8(1);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }
}
