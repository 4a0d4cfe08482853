package dev.tristim.files.internal.pdf.shading;

/** Three vertices, between which colours are interpolated linearly. */
record Triangle(Vertex a, Vertex b, Vertex c) {
  /** Returns a vertex by a number that may go round more than once. */
  Vertex vertex(int i) {
    return switch (i % 3) {
      case 0 -> a;
      case 1 -> b;
      default -> c;
    };
  }

  Vertex centre() {
    return a.towards(b, 0.5).towards(c, 1 / 3.0);
  }
}
