package dev.tristim.cli.internal.image;

/** Whether a pixel has an alpha channel, and of which kind. */
public enum Transparency {
  NONE,
  STRAIGHT,
  PREMULTIPLIED
}
