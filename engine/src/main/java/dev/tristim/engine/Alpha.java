package dev.tristim.engine;

/** Whether a pixel has an opacity channel, and what that means for its colour. */
public enum Alpha {
  /** No alpha channel. */
  NONE,
  /** The colour is independent of the alpha. */
  STRAIGHT,
  /** Each stored colour sample has been multiplied by the alpha. */
  PREMULTIPLIED
}
