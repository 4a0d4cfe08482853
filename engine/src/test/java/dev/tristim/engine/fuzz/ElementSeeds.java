package dev.tristim.engine.fuzz;

import static dev.tristim.engine.MaxProfiles.THREE_BANDS;
import static dev.tristim.engine.internal.icc.calculator.Calculators.calculator;
import static dev.tristim.engine.internal.icc.calculator.Calculators.limited;
import static dev.tristim.engine.internal.icc.calculator.Calculators.limits;
import static dev.tristim.engine.internal.icc.write.BlockWriter.ofType;
import static dev.tristim.engine.internal.icc.write.ElementWriter.constant;
import static dev.tristim.engine.internal.icc.write.ElementWriter.curves;
import static dev.tristim.engine.internal.icc.write.ElementWriter.formula;
import static dev.tristim.engine.internal.icc.write.ElementWriter.segmented;
import static dev.tristim.engine.internal.icc.write.ElementWriter.start;

import dev.tristim.engine.TestProfiles;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.write.ElementWriter;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Processing elements of every type, and calculators with every operation. All give 3 channels. */
final class ElementSeeds {
  static final Table CUBE =
      TestProfiles.table(3, 2, 3, x -> new double[] {x[0], x[1], x[0] * x[2]});
  static final Matrix MIX = Matrix.ofRows(3, 0.5, 0.25, 0.125, 0.25, 0.75, 0, 0, 0.125, 0.75);
  static final byte[] ROOT = segmented(new double[] {0}, constant(0), formula(0, 0.5, 1, 0, 0));

  private static final String OPERATIONS =
      "copy rotl rotr posd flip pop noop tran scnt tsav tput tget pi +INF -INF NaN sum prod min max"
          + " and or add sub mul div mod pow gama sadd ssub smul sdiv sq sqrt cb cbrt abs neg rond"
          + " flor ceil trnc sign exp log ln not sin cos tan asin acos atan atn2 ctop ptoc rnum lt"
          + " le ge gt eq neq near vmin vmax vand vor vxor tLab tXYZ solv";

  private ElementSeeds() {}

  /** Each takes three channels. */
  static List<byte[]> elements() {
    List<byte[]> elements = new ArrayList<>();
    int[] parameterCounts = {4, 5, 5, 5, 5, 6, 7, 6};
    for (int type = 0; type < parameterCounts.length; type++) {
      double[] parameters = {2.2, 1.5, 0.75, 2, 0.25, 1, 0.5};
      byte[] last = formula(type, Arrays.copyOf(parameters, parameterCounts[type]));
      elements.add(
          curves(
              3,
              segmented(
                  new double[] {0, 0.5}, constant(0), ElementWriter.samples(0.1, 0.4), last)));
    }
    byte[] square = calculator(1, 1, "in sq out");
    byte[] mapping = ofType("mapf").u32(0).f32(1, 0.5, 0).toBytes();
    elements.addAll(
        List.of(
            curves(3, ofType("sngf").u32(3).f32(0, 1).u16(1, 0).f32(0, 0.25, 1).toBytes()),
            curves(3, ofType("clcf").u32(5).f32(0, 1).u16(0, 0).bytes(square).toBytes()),
            ElementWriter.matrix(MIX),
            start("matf", 3, 3).f32(0.1, 0.2, 0.3).toBytes(),
            ElementWriter.table(CUBE),
            start("xclt", 3, 3)
                .u16(2, 0)
                .gridPoints(CUBE)
                .tableValues(NumberType.UINT16, CUBE)
                .toBytes(),
            start("bACS", 3, 3).u32(0).toBytes(),
            calculator(
                3,
                3,
                "in elem out:0:2",
                start("tint", 1, 3).u32(0, 0).f32(1, 1, 1, 0, 0.5, 0).toBytes()),
            calculator(
                3,
                3,
                "in:0:2 in elem out:0:2",
                start("tmap", 4, 3)
                    .positioned(List.of(ROOT, mapping, mapping, mapping))
                    .toBytes())));
    for (String type : List.of("XtoJ", "JtoX")) {
      elements.add(start(type, 3, 3).f32(0.9642, 1, 0.8249, 500, 0.2, 0.69, 1, 1).toBytes());
    }
    for (String type : List.of("emtx", "iemx")) {
      elements.add(
          start(type, 3, 3)
              .range(THREE_BANDS)
              .u16(0)
              .f32(1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1)
              .toBytes());
    }
    for (String type : List.of("eobs", "robs")) {
      elements.add(start(type, 3, 3).range(THREE_BANDS).u16(2).f32(1, 0.9, 0.8).toBytes());
    }
    for (String type : List.of("eclt", "rclt")) {
      elements.add(
          start(type, 3, 3)
              .u32(0)
              .range(THREE_BANDS)
              .u16(0)
              .gridPoints(CUBE)
              .tableValues(NumberType.FLOAT32, CUBE)
              .f32(1, 1, 1)
              .toBytes());
    }
    return elements;
  }

  static List<byte[]> calculators() {
    List<byte[]> calculators = new ArrayList<>();
    for (String operation : OPERATIONS.split(" ", -1)) {
      calculators.add(calculator(3, 3, "in:0:2 0.5 -2 in:0:2 " + operation + " out:0:2"));
    }
    for (String branches :
        List.of(
            "in if:1 else:2 neg 2 mul",
            "in if:5 in:1 if:1 else:1 sq sqrt",
            "env:gain if:1 else:1 mul pow in",
            "in 3 mul sel case:1 case:1 dflt:1 4 5 6",
            "in:0:2 in:0:2 solv:2:1",
            "tsav:4:1 copy:1:1 tran:1:2 tget:3:2 rotl:3:5")) {
      calculators.add(calculator(3, 3, "in:0:2 " + branches + " out:0:2"));
    }
    byte[] inner = calculator(3, 3, "in:0:2 sq:2 out:0:2");
    calculators.add(
        limited(
            limits(16, 4, 32),
            3,
            3,
            "in:0:2 calc curv:1 mtx:2 clut:3 out:0:2",
            inner,
            curves(3, ROOT),
            ElementWriter.matrix(MIX),
            ElementWriter.table(CUBE)));
    elements()
        .forEach(element -> calculators.add(calculator(3, 3, "in:0:2 elem out:0:2", element)));
    return calculators;
  }
}
