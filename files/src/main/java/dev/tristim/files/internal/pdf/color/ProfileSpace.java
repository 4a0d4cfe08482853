package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.job.route.DeviceProfile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSBase;
import org.jspecify.annotations.Nullable;

/**
 * A space that says which colours its values are: by a profile, or by a formula that leads to one
 * (8.6.5).
 *
 * @param bounds the least and the most of each component in turn
 * @param formula from its values to those of the profile, or null if they are the same
 */
record ProfileSpace(
    COSBase stated,
    String label,
    ColorSpace model,
    List<Float> bounds,
    DeviceProfile profile,
    @Nullable Formula formula)
    implements StatedSpace {
  /** The range of Lab that integers span in the engine. */
  static final List<Float> LAB_ENCODING = List.of(0f, 100f, -128f, 127f, -128f, 127f);

  /** Returns the space of a profile's own values. */
  static ProfileSpace of(COSBase stated, String label, DeviceProfile profile) {
    return new ProfileSpace(
        stated, label, profile.space(), boundsOf(profile.space()), profile, null);
  }

  static List<Float> boundsOf(ColorSpace model) {
    return model.equals(ColorSpace.LAB)
        ? LAB_ENCODING
        : Colors.boxed(Colors.unitRange(model.channels()));
  }

  /** Returns whether the engine can read its samples as they are. */
  boolean isPlain() {
    return formula == null && bounds.equals(boundsOf(model));
  }

  /** Returns the profile's values for colours that are in range. */
  float[] toProfile(float[] colors) {
    return formula == null ? colors : formula.apply(colors);
  }

  @Override
  public int components() {
    return model.channels();
  }

  @Override
  public float[] range() {
    return Colors.of(bounds);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProfileSpace that && meaning().equals(that.meaning());
  }

  @Override
  public int hashCode() {
    return profile.profile().hashCode() + bounds.hashCode() + Objects.hashCode(formula);
  }

  private List<?> meaning() {
    return Arrays.asList(label, bounds, profile.profile(), formula);
  }
}
