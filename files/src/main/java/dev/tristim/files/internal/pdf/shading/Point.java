package dev.tristim.files.internal.pdf.shading;

/** A place in a mesh, as shares of the ranges in its Decode array. */
record Point(double x, double y) {
  Point towards(Point other, double share) {
    return new Point(x * (1 - share) + other.x * share, y * (1 - share) + other.y * share);
  }
}
