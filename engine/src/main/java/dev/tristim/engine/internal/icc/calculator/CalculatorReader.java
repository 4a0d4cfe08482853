package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.support.Errors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Lowers the calculator elements (ICC.2 11.2.1) of one tag, which share one limit on work. */
public final class CalculatorReader {
  private static final int MAX_NESTING = 16;
  private static final int POSITIONS = 24;

  private final Map<String, Float> environment;
  private final Function<Block, List<Stage>> otherElements;
  private final Map<Integer, Callee> calleesByStart = new HashMap<>();
  private final Work work;
  private int nesting;

  /**
   * Makes a reader for one tag.
   *
   * @param environment the variables, by signatures of exactly four characters
   * @param otherElements lowers a sub-element of any other type
   * @param effort is told of each piece of work, as a share of the tag's limit
   */
  public CalculatorReader(
      Map<String, Float> environment,
      Function<Block, List<Stage>> otherElements,
      DoubleConsumer effort) {
    work = new Work(effort);
    this.environment = environment;
    this.otherElements = otherElements;
  }

  /** Verifies a 'calc' element and returns its stages. */
  public List<Stage> read(Block element) {
    element.expectType("calc");
    return callee(element).stages();
  }

  private Callee callee(Block element) {
    Callee callee = calleesByStart.get(element.start());
    if (callee == null) {
      callee = element.signature(0).equals("calc") ? calculator(element) : other(element);
      calleesByStart.put(element.start(), callee);
    }
    checkNesting(nesting + callee.nesting());
    return callee;
  }

  private static void checkNesting(int levels) {
    if (levels > MAX_NESTING) {
      throw Errors.invalid("the nesting of calculators passes the limit of %d", MAX_NESTING);
    }
  }

  private Callee other(Block element) {
    List<Stage> stages = otherElements.apply(element);
    return new Callee(
        element.signature(0),
        element.u16(8),
        element.u16(10),
        stages,
        Work.of(stages),
        0,
        new Limits(0, 0, 0));
  }

  private Callee calculator(Block element) {
    nesting++;
    try {
      checkNesting(nesting);
      return lower(element);
    } finally {
      nesting--;
    }
  }

  private Callee lower(Block element) {
    int inputs = element.u16(8);
    int outputs = element.u16(10);
    int subElements = element.u16(14);
    if (outputs == 0) {
      throw Errors.invalid("it has no output channels");
    }
    element.require(POSITIONS, 8L * subElements, "a list of " + subElements + " sub-elements");
    Limits limits = Limits.read(element, POSITIONS + 8 * subElements);
    Instruction.Place start = new Instruction.Place(0, "func");
    work.spend((long) (inputs + outputs) * Work.COPIES_PER_VALUE, start);
    Decoder decoder =
        new Decoder(
            new Decoder.Counts(inputs, outputs, subElements),
            limits,
            environment,
            index -> callee(element.positioned(POSITIONS + 8 * index)));
    // Files overstate the function's size, so only its count of operations is trusted.
    List<Instruction> program = Parser.parse(element.from(element.u32(16)), decoder, work);
    Verifier verifier = new Verifier(limits);
    verifier.verify(program);
    return new Callee(
        "calc",
        inputs,
        outputs,
        List.of(Lowering.lower(program, inputs, outputs, work)),
        verifier.work(),
        decoder.nesting() + 1,
        decoder.used().and(new Limits(verifier.deepestStack(), 0, 0)));
  }
}
