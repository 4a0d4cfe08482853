package dev.tristim.engine.internal.icc.brdf;

import dev.tristim.engine.internal.icc.element.ElementContext;
import dev.tristim.engine.internal.icc.element.ElementReader;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.NumberArrays;
import dev.tristim.engine.internal.icc.tag.Struct;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.Value;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A brdfTransformStructure (ICC.2 12.2.1).
 *
 * @param sets 1 if all channels share their parameters, else the number of channels
 * @param transform gives each parameter for every set before the next parameter (G.5.3)
 */
record BrdfStructure(BrdfFunction function, int sets, Chain transform) {
  static BrdfStructure read(Block tag, Space input, Space pcs, ElementContext context) {
    Struct struct = new Struct(tag);
    if (!struct.identifier().equals("brdf")) {
      throw Errors.invalid(
          "the structure is %s, where 'brdf' is needed", Text.quote(struct.identifier()));
    }
    String type = struct.read("type", BrdfStructure::signature);
    if (!type.equals("mono") && !type.equals("colr")) {
      throw Errors.invalid("the BRDF type is %s, not 'mono' or 'colr'", Text.quote(type));
    }
    String signature = struct.read("func", BrdfStructure::signature);
    BrdfFunction function = BrdfFunction.of(signature);
    // Table 128 and files have 'nump'; 12.2.1.2.3 has 'nprm'.
    long stored = struct.read(struct.has("nprm") ? "nprm" : "nump", BrdfStructure::count);
    Errors.checkLimit(stored, Space.MAX_CHANNELS, "BRDF parameters");
    if (stored < function.parameters()) {
      throw Errors.invalid(
          "BRDF function %s needs %d parameters, but has %d",
          Text.quote(signature), function.parameters(), stored);
    }
    return struct.read(
        "xfrm",
        transform -> {
          // The monochrome example of G.5.2 has a set for each channel too.
          boolean perChannel = type.equals("colr") || transform.u16(10) == stored * pcs.channels();
          int sets = perChannel ? pcs.channels() : 1;
          Space parameters =
              new Space("BRDF parameters", Math.toIntExact(stored * sets), Space.Kind.OTHER);
          return new BrdfStructure(
              function, sets, ElementReader.read(transform, input, parameters, context));
        });
  }

  /** Picks one channel's parameters from what the transform gives. */
  List<Value> parametersOf(int channel, List<Value> all) {
    return IntStream.range(0, function.parameters())
        .mapToObj(parameter -> all.get(parameter * sets + channel % sets))
        .toList();
  }

  private static String signature(Block member) {
    member.expectType("sig ");
    return member.signature(8);
  }

  private static long count(Block member) {
    return switch (member.expectType("ui16", "ui08", "ui32", "fl16", "fl32")) {
      case "ui08" -> member.u8(8);
      case "ui16" -> member.u16(8);
      case "ui32" -> member.u32(8);
      default -> Math.round(member.numbers(8, 1, NumberArrays.type(member, 0))[0]);
    };
  }
}
