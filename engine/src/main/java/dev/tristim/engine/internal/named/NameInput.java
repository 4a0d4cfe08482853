package dev.tristim.engine.internal.named;

import dev.tristim.engine.NamedColor;
import dev.tristim.engine.Overprint;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;

/**
 * The start of a link that reads names.
 *
 * @param form what the first stage of the link takes
 * @param reflected whether the values come from each colour's BRDF, which needs four angles
 */
public record NameInput(Library library, Form form, boolean reflected) {
  /** Returns the stored or interpolated values of a colour. */
  public double[] values(NamedColor color, Warnings warnings) {
    if (Double.isNaN(color.tint())) {
      throw Errors.invalid("the tint is not a number");
    }
    if (color.tint() < 0 || color.tint() > 1) {
      warnings.add("a tint outside 0..1 is clipped to that range");
    }
    if (color.overprint() != Overprint.NONE && form != Form.SPECTRAL) {
      throw Errors.invalid(
          "overprints are stored as spectra, but the link uses the profile's %s",
          form.description());
    }
    double tint = Math.clamp(color.tint(), 0.0, 1.0);
    if (reflected) {
      if (color.overprint() != Overprint.NONE) {
        throw Errors.invalid("an overprint has no BRDF");
      }
      return library.find(color.name()).reflected(form, color.geometry(), tint);
    }
    Form asked =
        switch (color.overprint()) {
          case NONE -> form;
          case BLACK -> Form.OVER_BLACK;
          case GRAY -> Form.OVER_GRAY;
        };
    return library.find(color.name()).values(asked, tint, warnings);
  }

  public long retainedBytes() {
    return library.retainedBytes();
  }
}
