package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.Intent;
import org.jspecify.annotations.Nullable;

/** The rendering intent and the black point compensation that the file states, where it does. */
public record Rendering(@Nullable Intent intent, @Nullable Boolean blackPointCompensation) {
  public static final Rendering UNSTATED = new Rendering(null, null);

  /** Returns this with an intent by its name. An unknown one is relative colorimetric (8.6.5.8). */
  public Rendering withIntent(String name) {
    return new Rendering(
        switch (name) {
          case "Perceptual" -> Intent.PERCEPTUAL;
          case "Saturation" -> Intent.SATURATION;
          case "AbsoluteColorimetric" -> Intent.ABSOLUTE_COLORIMETRIC;
          default -> Intent.RELATIVE_COLORIMETRIC;
        },
        blackPointCompensation);
  }

  /** Returns this with a value of UseBlackPtComp. */
  public Rendering withBlackPoint(String name) {
    return new Rendering(
        intent, name.equals("Default") ? null : Boolean.valueOf(name.equals("ON")));
  }
}
