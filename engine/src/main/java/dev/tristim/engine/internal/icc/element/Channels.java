package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;

/** The channel counts that every element starts with. */
final class Channels {
  private Channels() {}

  static int inputs(Block element) {
    return element.u16(8);
  }

  static int outputs(Block element) {
    if (element.u16(10) == 0) {
      throw Errors.invalid("it has no output channels");
    }
    return element.u16(10);
  }

  /** Returns the count of an element that has as many outputs as inputs. */
  static int same(Block element) {
    if (inputs(element) != outputs(element)) {
      throw Errors.invalid("it has %d inputs but %d outputs", inputs(element), outputs(element));
    }
    return inputs(element);
  }

  static void expect(Block element, int inputs, int outputs) {
    if (inputs(element) != inputs || outputs(element) != outputs) {
      throw Errors.invalid(
          "it takes %d channels to %d, where %s needs %d to %d",
          inputs(element), outputs(element), Text.quote(element.signature(0)), inputs, outputs);
    }
  }
}
