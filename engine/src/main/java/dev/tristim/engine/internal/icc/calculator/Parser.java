package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.icc.tag.Block;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a function's flat list of operations into a tree of branches. */
final class Parser {
  private static final int MAX_NESTING = 128;
  private static final int FIRST = 12;
  private static final int OPERATION_BYTES = 8;
  private static final Set<String> CONTROL = Set.of("if  ", "else", "sel ", "case", "dflt");

  private final Block function;
  private final List<Instruction.Place> places = new ArrayList<>();
  private final Map<Integer, Instruction> decoded = new HashMap<>();
  private int next;

  private Parser(Block function) {
    this.function = function;
  }

  static List<Instruction> parse(Block function, Decoder decoder, Work work) {
    function.expectType("func");
    long count = function.u32(8);
    function.require(FIRST, OPERATION_BYTES * count, "a list of " + count + " operations");
    Parser parser = new Parser(function);
    // Decoded first, so that the recursions into sub-elements and into branches do not multiply.
    for (int i = 0; i < count; i++) {
      Instruction.Place place =
          new Instruction.Place(i, function.signature(FIRST + OPERATION_BYTES * i));
      work.spend(Work.COPIES_PER_VALUE / 2, place);
      decoder.count(place);
      parser.places.add(place);
      if (!CONTROL.contains(place.signature())) {
        parser.decoded.put(i, decoder.decode(place, (int) parser.data(i)));
      }
    }
    return parser.sequence((int) count, 0);
  }

  private long data(int index) {
    return function.u32(FIRST + OPERATION_BYTES * index + 4);
  }

  private List<Instruction> sequence(int end, int nesting) {
    List<Instruction> sequence = new ArrayList<>();
    while (next < end) {
      Instruction.Place place = places.get(next++);
      Instruction simple = decoded.get(place.index());
      sequence.add(simple != null ? simple : branch(place, end, nesting + 1));
    }
    return sequence;
  }

  /** The counts of all the streams come first, and then the streams in the same order. */
  private Instruction branch(Instruction.Place place, int end, int nesting) {
    if (nesting > MAX_NESTING) {
      throw place.invalid("the nesting of branches passes the limit of " + MAX_NESTING);
    }
    List<Instruction.Place> heads = new ArrayList<>();
    switch (place.signature()) {
      case "if  " -> heads.add(place);
      case "sel " -> {
        while (nextIs("case", end)) {
          heads.add(places.get(next++));
        }
        if (heads.isEmpty()) {
          throw place.invalid("no 'case' follows it");
        }
      }
      case "else" -> throw place.invalid("no 'if' comes just before it");
      default -> throw place.invalid("it is not among the cases of a 'sel'");
    }
    Instruction.Place last =
        nextIs(place.signature().equals("if  ") ? "else" : "dflt", end) ? places.get(next++) : null;
    List<List<Instruction>> cases = new ArrayList<>();
    for (Instruction.Place head : heads) {
      cases.add(stream(head, end, nesting));
    }
    return new Instruction.Branch(
        place, cases, last == null ? List.of() : stream(last, end, nesting));
  }

  private boolean nextIs(String signature, int end) {
    return next < end && places.get(next).signature().equals(signature);
  }

  private List<Instruction> stream(Instruction.Place head, int end, int nesting) {
    long count = data(head.index());
    if (count > end - next) {
      throw head.invalid("it has " + count + " operations, but only " + (end - next) + " follow");
    }
    return sequence(next + (int) count, nesting);
  }
}
