package dev.tristim.files.internal.pdf.function;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.OverBudgetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Reads one function with all its parts, each of them once. */
final class FunctionReader {
  private static final int DEEPEST = 16;
  private static final int MOST_CHANNELS = 32;
  private static final int MOST_PARTS = 1 << 16;
  private static final int LONGEST_PROGRAM = 1 << 20;
  private static final Set<Integer> DEPTHS = Set.of(1, 2, 4, 8, 12, 16, 24, 32);

  private final Streams streams;
  private final Memory memory;
  private final Work work = new Work();

  /** Holds null for a function that is still being read. */
  private final IdentityHashMap<COSDictionary, @Nullable Part> parts = new IdentityHashMap<>();

  /** A function, with the number of levels of others that lie under it. */
  private record Part(PdfFunction function, int height) {}

  FunctionReader(Streams streams, Memory memory) {
    this.streams = streams;
    this.memory = memory;
  }

  PdfFunction read(COSBase stated) {
    COSBase direct = stated instanceof COSObject reference ? reference.getObject() : stated;
    if (!(direct instanceof COSArray array)) {
      return new Whole(part(direct, 0).function(), work);
    }
    if (array.size() == 0 || array.size() > MOST_CHANNELS) {
      throw new PdfException("an array of functions has " + array.size() + " members");
    }
    List<PdfFunction> all = members(array, 0).stream().map(Part::function).toList();
    if (all.size() == 1) {
      return new Whole(all.getFirst(), work);
    }
    if (all.stream().anyMatch(f -> f.outputs() != 1 || f.inputs() != all.getFirst().inputs())) {
      throw new PdfException("the functions of an array need the same inputs and one output each");
    }
    return new Whole(new Joined(all), work);
  }

  private List<Part> members(COSArray array, int depth) {
    reserve(32.0 * array.size());
    List<Part> members = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      members.add(part(array.getObject(i), depth));
    }
    return members;
  }

  private Part part(@Nullable COSBase stated, int depth) {
    if (!(stated instanceof COSDictionary entries)) {
      throw new PdfException("a function is missing, or is no dictionary");
    }
    Part part = parts.get(entries);
    if (part == null && parts.containsKey(entries)) {
      throw new PdfException("a function contains itself");
    }
    if (depth + (part == null ? 0 : part.height()) > DEEPEST) {
      throw new PdfException("functions are nested past the limit of " + DEEPEST);
    }
    if (part == null) {
      if (parts.size() == MOST_PARTS) {
        throw new PdfException("a function is past the limit of " + MOST_PARTS + " parts");
      }
      reserve(512);
      parts.put(entries, null);
      part = parse(entries, depth);
      parts.put(entries, part);
    }
    return part;
  }

  private Part parse(COSDictionary entries, int depth) {
    Intervals domain = new Intervals(numbers(entries, COSName.DOMAIN, 0, 1));
    Intervals range = new Intervals(numbers(entries, COSName.RANGE));
    int type = entries.getInt(COSName.FUNCTION_TYPE);
    channels(domain.count(), "inputs");
    return switch (type) {
      case 0 -> new Part(sampled(entries, domain, range), 0);
      case 2 -> new Part(exponential(entries, domain, range), 0);
      case 3 -> stitched(entries, domain, range, depth);
      case 4 -> new Part(calculator(entries, domain, range), 0);
      default -> throw new PdfException("a function's FunctionType is not 0, 2, 3 or 4");
    };
  }

  private PdfFunction sampled(COSDictionary entries, Intervals domain, Intervals range) {
    int bits = entries.getInt(COSName.BITS_PER_SAMPLE);
    if (!DEPTHS.contains(bits)) {
      throw new PdfException("a sampled function has no valid BitsPerSample");
    }
    float[] stated = atLeast(domain.count(), entries, COSName.SIZE);
    int[] size = new int[domain.count()];
    float[] whole = new float[2 * size.length];
    double needed = channels(range.count(), "outputs") * bits / 8.0;
    for (int i = 0; i < size.length; i++) {
      size[i] = (int) stated[i];
      if (size[i] < 1) {
        throw new PdfException("a sampled function has a Size under 1");
      }
      whole[2 * i + 1] = size[i] - 1;
      needed *= size[i];
    }
    Intervals encode = new Intervals(atLeast(whole.length, entries, COSName.ENCODE, whole));
    Intervals decode =
        new Intervals(
            atLeast(2 * range.count(), entries, COSName.DECODE, numbers(entries, COSName.RANGE)));
    byte[] table = data(entries);
    if (table.length < needed) {
      throw new PdfException("a sampled function has fewer samples than its Size says");
    }
    return new Sampled(domain, range, encode, decode, size, bits, table, work);
  }

  private PdfFunction exponential(COSDictionary entries, Intervals domain, Intervals range) {
    float[] start = numbers(entries, COSName.C0, 0);
    float[] end = numbers(entries, COSName.C1, 1);
    if (channels(start.length, "outputs") != end.length) {
      throw new PdfException("a function's C0 and C1 differ in length");
    }
    return new Exponential(domain, range, start, end, entries.getFloat(COSName.N, 1));
  }

  private Part stitched(COSDictionary entries, Intervals domain, Intervals range, int depth) {
    COSArray array = entries.getCOSArray(COSName.FUNCTIONS);
    if (array == null || array.size() == 0) {
      throw new PdfException("a stitching function has no Functions");
    }
    List<Part> members = members(array, depth + 1);
    List<PdfFunction> all = members.stream().map(Part::function).toList();
    if (all.stream().anyMatch(f -> f.inputs() != 1 || f.outputs() != all.getFirst().outputs())) {
      throw new PdfException("the parts of a stitching function need one input and equal outputs");
    }
    float[] bounds = atLeast(all.size() - 1, entries, COSName.BOUNDS);
    Intervals encode = new Intervals(atLeast(2 * all.size(), entries, COSName.ENCODE));
    return new Part(
        new Stitched(domain, range, encode, bounds, all, work),
        1 + members.stream().mapToInt(Part::height).max().orElseThrow());
  }

  private PdfFunction calculator(COSDictionary entries, Intervals domain, Intervals range) {
    channels(range.count(), "outputs");
    byte[] text = data(entries);
    if (text.length > LONGEST_PROGRAM) {
      throw new PdfException("a calculator function is past the limit of 1 MiB");
    }
    reserve(16.0 * text.length);
    return new Calculator(domain, range, Program.parse(new String(text, ISO_8859_1)), work);
  }

  private byte[] data(COSDictionary entries) {
    if (entries instanceof COSStream stream) {
      return streams.read(stream, memory);
    }
    throw new PdfException("a sampled or calculator function is no stream");
  }

  private static int channels(int count, String what) {
    if (count < 1 || count > MOST_CHANNELS) {
      throw new PdfException(
          "a function has " + count + " " + what + ", and may have 1 to " + MOST_CHANNELS);
    }
    return count;
  }

  private float[] atLeast(int count, COSDictionary entries, COSName key, float... absent) {
    float[] numbers = numbers(entries, key, absent);
    if (numbers.length < count) {
      throw new PdfException("a function's " + key.getName() + " needs " + count + " numbers");
    }
    return Arrays.copyOf(numbers, count);
  }

  private float[] numbers(COSDictionary entries, COSName key, float... absent) {
    COSBase stated = entries.getDictionaryObject(key);
    if (stated instanceof COSNumber lone) {
      return new float[] {lone.floatValue()};
    }
    if (!(stated instanceof COSArray array) || array.size() == 0) {
      return absent;
    }
    reserve(8.0 * array.size());
    float[] numbers = new float[array.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (!(array.getObject(i) instanceof COSNumber number)) {
        throw new PdfException("a function's " + key.getName() + " holds what is no number");
      }
      numbers[i] = number.floatValue();
    }
    return numbers;
  }

  private void reserve(double bytes) {
    try {
      memory.reserve("a function", bytes);
    } catch (OverBudgetException e) {
      throw PdfException.of(e);
    }
  }

  /** The outermost function, whose every evaluation earns it some more work. */
  private record Whole(PdfFunction inner, Work work) implements PdfFunction {
    @Override
    public int inputs() {
      return inner.inputs();
    }

    @Override
    public int outputs() {
      return inner.outputs();
    }

    @Override
    public float[] at(float... inputs) {
      if (inputs.length != inputs()) {
        throw new PdfException("a function of " + inputs() + " inputs is given " + inputs.length);
      }
      work.allow();
      return inner.at(inputs);
    }

    @Override
    public void corners(double from, double to, DoubleConsumer found) {
      inner.corners(from, to, found);
    }
  }
}
