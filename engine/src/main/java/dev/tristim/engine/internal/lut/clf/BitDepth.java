package dev.tristim.engine.internal.lut.clf;

/** How the numbers of a node are scaled (clause 5.3). It never clamps or rounds a colour. */
enum BitDepth {
  UINT8("8i", 255),
  UINT10("10i", 1023),
  UINT12("12i", 4095),
  UINT16("16i", 65535),
  FLOAT16("16f", 1),
  FLOAT32("32f", 1);

  final String label;
  final double scale;

  BitDepth(String label, double scale) {
    this.label = label;
    this.scale = scale;
  }
}
