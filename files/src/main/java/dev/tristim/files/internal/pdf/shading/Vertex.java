package dev.tristim.files.internal.pdf.shading;

import java.util.List;

/** A corner of a triangle, with its colour before conversion and after. */
final class Vertex {
  final Point point;
  final float[] color;

  /** Empty until it is converted. */
  float[] result = {};

  Vertex(Point point, float[] color) {
    this.point = point;
    this.color = color;
  }

  /**
   * Returns the vertex part of the way to another, with the result that a viewer would mix there.
   */
  Vertex towards(Vertex other, double share) {
    Vertex mixed =
        new Vertex(point.towards(other.point, share), Colors.mix(color, other.color, share));
    mixed.result = Colors.mix(result, other.result, share);
    return mixed;
  }

  /** Gives vertices their true results. */
  static void convert(List<Vertex> vertices, Conversion conversion) {
    float[] results = conversion.convert(Colors.join(vertices.stream().map(v -> v.color).toList()));
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).result = Colors.at(results, i, conversion.components());
    }
  }
}
