package dev.tristim.engine.internal.icc.calculator;

import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Decodes the operations of one function, and checks what they name outside the stack. */
final class Decoder {
  /** What the element's header declares. */
  record Counts(int inputs, int outputs, int subElements) {}

  /** The types that each calling operation accepts. 'elem' takes any. */
  private static final Map<String, List<String>> CALLS =
      Map.of(
          "curv", List.of("cvst"),
          "mtx ", List.of("matf"),
          "clut", List.of("clut", "xclt"),
          "calc", List.of("calc"),
          "tint", List.of("tint"),
          "tJab", List.of("XtoJ"),
          "fJab", List.of("JtoX"),
          "elem", List.of());

  private final Counts counts;
  private final Limits limits;
  private final Map<String, Float> environment;
  private final IntFunction<Callee> subElements;
  private final Set<Callee> called = Collections.newSetFromMap(new IdentityHashMap<>());
  private Limits used = new Limits(0, 0, 0);
  private long calledWork;

  Decoder(
      Counts counts,
      Limits limits,
      Map<String, Float> environment,
      IntFunction<Callee> subElements) {
    this.counts = counts;
    this.limits = limits;
    this.environment = environment;
    this.subElements = subElements;
  }

  /** Returns what the operations so far use, with their sub-elements but without their stack. */
  Limits used() {
    return used;
  }

  /** Returns how many calculators deep the calls so far go. */
  int nesting() {
    return called.stream().mapToInt(Callee::nesting).max().orElse(0);
  }

  /** Counts an operation of any kind. */
  void count(Instruction.Place place) {
    use(new Limits(0, 0, 1), place);
  }

  private void use(Limits more, Instruction.Place place) {
    used = used.and(more);
    limits.check(used, place);
  }

  Instruction decode(Instruction.Place place, int data) {
    int s = data >>> Short.SIZE;
    int t = data & 0xffff;
    return switch (place.signature()) {
      case "data" -> StackOperations.push(place, Float.intBitsToFloat(data));
      case "env " -> variable(place, data);
      case "in  " -> {
        checkChannel(place, s + t, counts.inputs, "input");
        yield new Instruction.Simple(place, 0, t + 1, 0, (frame, _) -> frame.inputs(s, t + 1));
      }
      case "out " -> {
        checkChannel(place, s + t, counts.outputs, "output");
        yield store(place, Frame.OUTPUTS + s, t + 1, false);
      }
      case "tget", "tput", "tsav" -> {
        use(new Limits(0, s + t + 1, 0), place);
        yield place.signature().equals("tget")
            ? new Instruction.Simple(place, 0, t + 1, 0, (frame, _) -> frame.load(s, t + 1))
            : store(place, s, t + 1, place.signature().equals("tsav"));
      }
      default ->
          CALLS.containsKey(place.signature())
              ? call(place, s)
              : StackOperations.decode(place, s, t);
    };
  }

  private static void checkChannel(Instruction.Place place, int last, int count, String kind) {
    if (last >= count) {
      throw place.invalid(
          "it names " + kind + " channel " + last + ", counting from 0, but there are " + count);
    }
  }

  private static Instruction store(Instruction.Place place, int first, int count, boolean keep) {
    return new Instruction.Simple(
        place,
        count,
        keep ? count : 0,
        0,
        (frame, values) -> {
          frame.store(first, values);
          return keep ? values : List.of();
        });
  }

  private Instruction variable(Instruction.Place place, int signature) {
    String name =
        new String(ByteBuffer.allocate(4).putInt(signature).array(), StandardCharsets.ISO_8859_1);
    Float value =
        switch (name) {
          case "true" -> Float.valueOf(1);
          case "ndef" -> null;
          default -> environment.get(name);
        };
    return value == null
        ? StackOperations.push(place, 0, 0)
        : StackOperations.push(place, value, 1);
  }

  private Instruction call(Instruction.Place place, int index) {
    if (index >= counts.subElements) {
      throw place.invalid(
          "it names sub-element "
              + index
              + ", counting from 0, but there are "
              + counts.subElements);
    }
    Callee callee = Errors.in(place + ": sub-element " + index, () -> subElements.apply(index));
    List<String> types = CALLS.getOrDefault(place.signature(), List.of());
    if (!types.isEmpty() && !types.contains(callee.type())) {
      throw place.invalid(
          "sub-element "
              + index
              + " is of type "
              + Text.quote(callee.type())
              + ", not "
              + Text.quote(types.getFirst()));
    }
    // The verifier would find this too, but only once every sub-element has taken its memory.
    calledWork += callee.work();
    Work.checkPerPixel(calledWork, place);
    if (called.add(callee)) {
      use(callee.used(), place);
    }
    return new Instruction.Simple(
        place,
        callee.inputs(),
        callee.outputs(),
        callee.work(),
        (frame, arguments) -> frame.builder().apply(callee.stages(), arguments));
  }
}
