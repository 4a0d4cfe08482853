package dev.tristim.engine.internal.icc.named;

import dev.tristim.engine.internal.icc.Header;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.NumberArrays;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.tag.SparseMatrix;
import dev.tristim.engine.internal.icc.tag.Struct;
import dev.tristim.engine.internal.icc.tag.TagArray;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.named.Form;
import dev.tristim.engine.internal.named.Library;
import dev.tristim.engine.internal.named.Swatch;
import dev.tristim.engine.internal.named.TintRamp;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one namedColorArray (ICC.2 13.2.1): a tintZeroStructure, then namedColorStructures. */
final class NamedArrayReader {
  /** Sparse matrices are held in full, so the size of the file is no bound. */
  private static final int MAX_VALUES = 1 << 23;

  private final Header header;
  private final List<Form> forms;
  private final @Nullable ReflectionReader reflections;
  private final Map<Form, double[]> substrate = new EnumMap<>(Form.class);
  private long valuesRead;

  NamedArrayReader(Header header, Set<Form> wanted, @Nullable ReflectionReader reflections) {
    this.reflections = reflections;
    this.header = header;
    forms = wanted.stream().filter(form -> space(form, header).exists()).toList();
  }

  static TagArray array(Block tag) {
    TagArray array = new TagArray(tag);
    if (!Set.of("nmcl", "ncol").contains(array.identifier())) {
      throw Errors.invalid("an array of %s holds no named colours", Text.quote(array.identifier()));
    }
    Errors.checkLimit(array.size() - 1L, NamedColors.MAX_COLORS, "named colours");
    return array;
  }

  /** Returns the signatures of the members that any entry has. */
  static Set<String> members(TagArray array) {
    Set<String> members = new HashSet<>();
    for (int i = 0; i < array.size(); i++) {
      array.read(i, Struct::new).ifPresent(entry -> members.addAll(entry.signatures()));
    }
    return members;
  }

  List<Swatch> read(Block tag) {
    TagArray array = array(tag);
    List<Swatch> swatches = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      array.read(i, this::entry).flatMap(entry -> entry).ifPresent(swatches::add);
    }
    return swatches;
  }

  /** Returns the values of tint zero, which come first (13.2.1). */
  Map<Form, double[]> substrate(TagArray array) {
    if (array.size() > 0) {
      array.read(0, this::entry);
    }
    return substrate;
  }

  private Optional<Swatch> entry(Block block) {
    Struct entry = new Struct(block);
    if (entry.identifier().equals("nmcl")) {
      return Optional.of(swatch(entry));
    }
    if (!entry.identifier().equals("tnt0")) {
      throw Errors.invalid("structure %s is not a named colour", Text.quote(entry.identifier()));
    }
    for (Form form : forms) {
      vectors(entry, form).ifPresent(vectors -> substrate.put(form, vectors.getFirst()));
    }
    return Optional.empty();
  }

  private Swatch swatch(Struct entry) {
    String name = entry.read("name", TextReader::read);
    Errors.checkLimit(name.length(), Library.MAX_NAME_LENGTH, "characters of a name");
    Map<Form, TintRamp> ramps = new EnumMap<>(Form.class);
    for (Form form : forms) {
      vectors(entry, form).ifPresent(vectors -> ramps.put(form, ramp(entry, form, vectors)));
    }
    return new Swatch(
        name,
        name,
        ramps,
        reflections == null ? null : reflections.read(name, entry, ramps).orElse(null));
  }

  private TintRamp ramp(Struct entry, Form form, List<double[]> vectors) {
    int count = vectors.size();
    double[] tints =
        entry
            .readIfPresent("tint", NamedArrayReader::tints)
            .orElseGet(
                () ->
                    IntStream.rangeClosed(1, count).mapToDouble(i -> i / (double) count).toArray());
    if (tints.length != count) {
      throw Errors.invalid(
          "there are %d tints, but member %s has values for %d",
          tints.length, Text.quote(member(form)), count);
    }
    double[] zero = substrate.get(form);
    // Files also list tint zero itself, and then the substrate's entry is not used.
    if (tints[0] == 0 || zero == null) {
      return new TintRamp(tints, vectors, false);
    }
    return new TintRamp(
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(tints)).toArray(),
        Stream.concat(Stream.of(zero), vectors.stream()).toList(),
        false);
  }

  private static double[] tints(Block member) {
    double[] tints = NumberArrays.read(member);
    for (int i = 0; i < tints.length; i++) {
      if (tints[i] < 0 || tints[i] > 1 || (i > 0 && tints[i] <= tints[i - 1])) {
        throw Errors.invalid(
            "the tints must rise within 0..1, but tint %d is %s", i + 1, Text.number(tints[i]));
      }
    }
    return tints;
  }

  /** Returns a vector for each tint, and at least one. */
  private Optional<List<double[]>> vectors(Struct entry, Form form) {
    Space space = space(form, header);
    return entry
        .readIfPresent(
            member(form),
            member ->
                member.signature(0).equals("smat") ? sparse(member, space) : full(member, space))
        .filter(vectors -> !vectors.isEmpty());
  }

  private List<double[]> full(Block member, Space space) {
    NumberType type = NumberArrays.type(member, 0);
    count((member.size() - 8) / type.bytes());
    double[] stored = NumberArrays.read(member);
    int channels = space.channels();
    // Some writers count a member's padding in its size.
    int spare = stored.length % channels;
    if (spare != 0 && (member.size() % 4 != 0 || spare * type.bytes() >= 4)) {
      throw Errors.invalid(
          "%d values are not whole colours of %d channels", stored.length, channels);
    }
    boolean coded = type == NumberType.UINT8 || type == NumberType.UINT16;
    double[] values = coded ? NamedColors.decode(stored, space) : stored;
    return IntStream.range(0, values.length / channels)
        .mapToObj(i -> Arrays.copyOfRange(values, i * channels, (i + 1) * channels))
        .toList();
  }

  private List<double[]> sparse(Block member, Space space) {
    List<double[]> vectors = new ArrayList<>();
    for (SparseMatrix matrix : SparseMatrix.readArray(member)) {
      if (space.kind() != Space.Kind.BISPECTRAL
          || matrix.rows() != space.range().bands()
          || matrix.columns() != space.ranges().getLast().bands()) {
        throw Errors.invalid(
            "a matrix of %d by %d does not fit the header's %s space",
            matrix.rows(), matrix.columns(), space.name());
      }
      count(space.channels());
      vectors.add(matrix.toDense());
    }
    return vectors;
  }

  private void count(int values) {
    valuesRead += values;
    Errors.checkLimit(valuesRead, MAX_VALUES, "values of named colours");
  }

  private static String member(Form form) {
    return switch (form) {
      case DEVICE -> "dev ";
      case COLORIMETRIC -> "pcs ";
      case SPECTRAL -> "spec";
      case OVER_BLACK -> "spcb";
      case OVER_GRAY -> "spcg";
    };
  }

  private static Space space(Form form, Header header) {
    return switch (form) {
      case DEVICE -> header.dataSpace();
      case COLORIMETRIC -> header.connectionSpace();
      case SPECTRAL, OVER_BLACK, OVER_GRAY -> header.spectralSpace();
    };
  }
}
