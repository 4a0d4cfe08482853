package dev.tristim.engine.internal.named;

import dev.tristim.engine.NamedColor;
import dev.tristim.engine.Overprint;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Warnings;

/**
 * The start of a link that reads names.
 *
 * @param form what the first stage of the link takes
 */
public record NameInput(Library library, Form form) {
  /** Returns the input for a chain that starts in the library's connection space. */
  public static NameInput into(Chain chain, Library library) {
    return new NameInput(library, Form.of(chain.input()));
  }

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
    Form asked =
        switch (color.overprint()) {
          case NONE -> form;
          case BLACK -> Form.OVER_BLACK;
          case GRAY -> Form.OVER_GRAY;
        };
    return library.find(color.name()).values(asked, Math.clamp(color.tint(), 0.0, 1.0), warnings);
  }

  public long retainedBytes() {
    return library.retainedBytes();
  }
}
