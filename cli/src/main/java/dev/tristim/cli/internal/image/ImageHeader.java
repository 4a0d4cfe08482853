package dev.tristim.cli.internal.image;

/** Everything about an image but its pixels. */
public record ImageHeader(
    int width, int height, Layout layout, Tagging tagging, Placement placement) {
  public int bytesPerRow() {
    return Math.multiplyExact(width, layout.bytesPerPixel());
  }
}
