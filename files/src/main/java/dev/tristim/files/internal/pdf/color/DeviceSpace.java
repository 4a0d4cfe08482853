package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.Arrays;
import java.util.Optional;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** A device space with no default space in its place (8.6.4). */
enum DeviceSpace implements StatedSpace {
  GRAY("DeviceGray", "DefaultGray", ColorSpace.GRAY),
  RGB("DeviceRGB", "DefaultRGB", ColorSpace.RGB),
  CMYK("DeviceCMYK", "DefaultCMYK", ColorSpace.CMYK);

  private final String label;
  private final String defaultName;

  @SuppressWarnings("ImmutableEnumChecker") // It has no setter.
  private final ColorSpace model;

  DeviceSpace(String label, String defaultName, ColorSpace model) {
    this.label = label;
    this.defaultName = defaultName;
    this.model = model;
  }

  static Optional<DeviceSpace> withComponents(int count) {
    return Arrays.stream(values()).filter(space -> space.components() == count).findFirst();
  }

  /** Returns the space of a name, or of its abbreviation in an inline image (8.9.7). */
  static @Nullable DeviceSpace named(String name) {
    return switch (name) {
      case "DeviceGray", "G" -> GRAY;
      case "DeviceRGB", "RGB" -> RGB;
      // CalCMYK was never defined in full, and counts as DeviceCMYK (8.6.5.1).
      case "DeviceCMYK", "CMYK", "CalCMYK" -> CMYK;
      default -> null;
    };
  }

  String defaultName() {
    return defaultName;
  }

  @Override
  public COSName stated() {
    return COSName.getPDFName(label);
  }

  @Override
  public ColorSpace model() {
    return model;
  }

  @Override
  public int components() {
    return model.channels();
  }

  @Override
  public float[] initial() {
    return this == CMYK ? new float[] {0, 0, 0, 1} : new float[components()];
  }

  @Override
  public boolean isDeviceCmyk() {
    return this == CMYK;
  }

  @Override
  public String label() {
    return label;
  }
}
