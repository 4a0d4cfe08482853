package dev.tristim.files.internal.pdf.color;

/** What colours are painted as, which decides how they are separated. */
public enum Use {
  /** Text, lines and flat fills, whose greys print in black alone. */
  LINE_ART,
  /**
   * DeviceCMYK line art that overprints by its zeros (8.6.7), which must stay zero and stay the
   * only ones.
   */
  OVERPRINTING,
  /** Images and coloured gradients, which get the full separation, with no step at a grey. */
  IMAGE
}
