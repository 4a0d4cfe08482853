package dev.tristim.files.internal.jpx;

import dev.tristim.files.image.ImageException;

/** Words the reasons to refuse an image. */
final class Faults {
  private Faults() {}

  static ImageException damaged(String cause) {
    return new ImageException("the JPEG 2000 image is damaged: " + cause);
  }

  static ImageException unsupported(String feature) {
    return new ImageException("the JPEG 2000 image uses " + feature + ", which is not supported");
  }

  static void require(boolean sound, String cause) throws ImageException {
    if (!sound) {
      throw damaged(cause);
    }
  }
}
