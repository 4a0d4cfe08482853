package dev.tristim.engine.internal.icc.element;

import dev.tristim.engine.internal.color.Cielab;
import dev.tristim.engine.internal.color.Xyz;
import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.Grids;
import dev.tristim.engine.internal.icc.tag.NumberType;
import dev.tristim.engine.internal.icc.tag.ViewingReader;
import dev.tristim.engine.internal.reference.Reference;
import dev.tristim.engine.internal.spectral.Observer;
import dev.tristim.engine.internal.spectral.Resampling;
import dev.tristim.engine.internal.spectral.Spectrum;
import dev.tristim.engine.internal.spectral.Viewing;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Matrix;
import dev.tristim.engine.internal.stage.Space;
import dev.tristim.engine.internal.stage.SpectralRange;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lowers the elements that hold spectra, to colorimetry under the link's viewing conditions. */
final class LateBindingReader {
  private static final int ABSOLUTE = 1;

  /** The specification leaves this flag out; iccDEV defines it. */
  private static final int LAB_OUTPUT = 2;

  private final ElementContext context;
  private final TableReader tables;
  private final Budget budget;

  /** What the spectra of an element stand for. */
  enum Spectra {
    EMISSION,
    REFLECTANCE
  }

  /** The way from a spectrum to XYZ, and the white for going on to Lab. */
  private record Colorimetry(Matrix toXyz, Xyz white) {
    List<Stage> stages(long flags) {
      if ((flags & LAB_OUTPUT) == 0) {
        return List.of(toXyz);
      }
      List<Stage> stages = new ArrayList<>(List.of(toXyz));
      stages.addAll(Cielab.convert(Space.XYZ, Space.LAB, checkedWhite(white)).stages());
      return stages;
    }
  }

  LateBindingReader(ElementContext context, TableReader tables, Budget budget) {
    this.context = context;
    this.tables = tables;
    this.budget = budget;
  }

  /** Reads 'emtx': a white, a spectrum for each input, and one for the offset if there is room. */
  Matrix emissionMatrix(Block element) {
    int inputs = Channels.inputs(element);
    Channels.expect(element, inputs, 3);
    Spectrum white = white(element);
    int bands = white.range().bands();
    double[] primaries = element.doubles(20 + 4 * bands, (long) inputs * bands);
    int offsetAt = 20 + 4 * (bands + primaries.length);
    double[] offset =
        element.size() == offsetAt ? new double[bands] : element.doubles(offsetAt, bands);
    double[] byBand = new double[primaries.length];
    Arrays.setAll(byBand, i -> primaries[i % inputs * bands + i / inputs]);
    return new Matrix(inputs, byBand, offset).then(emission(white, element.u16(18)).toXyz());
  }

  Matrix inverseEmissionMatrix(Block element) {
    Channels.expect(element, 3, 3);
    return emissionMatrix(element)
        .inverse()
        .orElseThrow(() -> Errors.invalid("the observer cannot tell its three primaries apart"));
  }

  /** Reads 'eobs' or 'robs'. */
  List<Stage> observer(Block element, Spectra spectra) {
    Spectrum white = white(element);
    Channels.expect(element, white.range().bands(), 3);
    return colorimetry(spectra, white, element.u16(18)).stages(element.u16(18));
  }

  /**
   * Reads 'eclt' or 'rclt', whose nodes are converted before they are interpolated. In files both
   * have the layout of Table 122. That of Table 114 has a wavelength in place of the flags.
   */
  Table table(Block element, Spectra spectra) {
    Channels.expect(element, Channels.inputs(element), 3);
    boolean flagless = spectra == Spectra.EMISSION && element.u16(12) != 0;
    int rangeAt = flagless ? 12 : 16;
    SpectralRange range = ViewingReader.range(element, rangeAt);
    int bands = range.bands();
    NumberType type = TableReader.encoding(element.u16(rangeAt + 6));
    int[] gridPoints = Grids.points(element, rangeAt + 8, Channels.inputs(element));
    int nodes = (int) (Grids.valueCount(element, gridPoints, bands) / bands);
    float[] stored = element.numbers(rangeAt + 24, (nodes + 1L) * bands, type);
    double[] white = new double[bands];
    Arrays.setAll(white, band -> stored[nodes * bands + band]);
    // Table 122 gives four bytes to a uInt16, so the flags may be in either half.
    long flags = flagless ? 0 : element.u16(12) | element.u16(14);
    Reference conversion =
        new Reference(
            new Chain(
                Space.spectral(Space.Kind.EMISSION, range),
                Space.XYZ,
                colorimetry(spectra, new Spectrum(range, white), flags).stages(flags)));
    budget.makeValues(3L * nodes);
    float[] values = new float[3 * nodes];
    double[] spectrum = new double[bands];
    double[] color = new double[3];
    for (int node = 0; node < nodes; node++) {
      int start = node * bands;
      Arrays.setAll(spectrum, band -> stored[start + band]);
      conversion.evaluate(spectrum, color);
      for (int channel = 0; channel < 3; channel++) {
        values[3 * node + channel] = (float) color[channel];
      }
    }
    return new Table(gridPoints, 3, values, tables.interpolation(element));
  }

  private static Spectrum white(Block element) {
    SpectralRange range = ViewingReader.range(element, 12);
    return new Spectrum(range, element.doubles(20, range.bands()));
  }

  private Colorimetry colorimetry(Spectra spectra, Spectrum white, long flags) {
    return spectra == Spectra.EMISSION ? emission(white, flags) : reflectance(white, flags);
  }

  /** Formulae 19 to 22: plain sums on the element's bands, relative to its white's luminance. */
  private Colorimetry emission(Spectrum white, long flags) {
    Observer observer = context.viewing().get().observer().resampled(white.range());
    Xyz seen = observer.see(white);
    double k = (flags & ABSOLUTE) != 0 ? 1 : perLuminance(seen, "white");
    return new Colorimetry(observer.matrix().then(Matrix.diagonal(k, k, k)), seen.times(k));
  }

  /** Formulae 41 to 46 on the illuminant's bands, with k giving a perfect reflector Y = 1. */
  private Colorimetry reflectance(Spectrum white, long flags) {
    Viewing viewing = context.viewing().get();
    Spectrum light = viewing.illuminant();
    int bands = light.range().bands();
    budget.makeValues((long) bands * (white.range().bands() + 3));
    Observer observer = viewing.observer().resampled(light.range());
    double k = perLuminance(observer.see(light), "illuminant");
    Xyz lightXyz = observer.see(light).times(k);
    Matrix functions = observer.matrix();
    double[] weights = new double[3 * bands];
    Arrays.setAll(
        weights, i -> k * functions.coefficient(i / bands, i % bands) * light.value(i % bands));
    Matrix toXyz =
        Resampling.matrix(white.range(), light.range()).then(Matrix.ofRows(bands, weights));
    if ((flags & ABSOLUTE) != 0) {
      return new Colorimetry(toXyz, lightXyz);
    }
    Space space = Space.spectral(Space.Kind.REFLECTANCE, white.range());
    Xyz media =
        Xyz.of(Reference.evaluate(new Chain(space, Space.XYZ, List.of(toXyz)), white.toArray()));
    return new Colorimetry(toXyz.then(checkedWhite(media).scalingTo(lightXyz)), lightXyz);
  }

  private static double perLuminance(Xyz xyz, String what) {
    if (!(xyz.y() > 0)) {
      throw Errors.invalid("the %s has no luminance for the observer", what);
    }
    return 1 / xyz.y();
  }

  private static Xyz checkedWhite(Xyz xyz) {
    if (!xyz.isPositive()) {
      throw Errors.invalid("the white has XYZ %s for the observer", Text.numbers(xyz.toArray()));
    }
    return xyz;
  }
}
