package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** A Separation or DeviceN space: tints of named colorants (8.6.6.4, 8.6.6.5). */
final class InkSpace implements StatedSpace {
  static final List<COSName> PROCESS =
      Stream.of("Cyan", "Magenta", "Yellow", "Black").map(COSName::getPDFName).toList();
  static final COSName ALL = COSName.getPDFName("All");

  /**
   * The colorants that together are a colour of a process space.
   *
   * @param names one for each component of the space, whether or not it is used
   */
  record ProcessColors(StatedSpace space, List<COSName> names) {}

  private final COSArray stated;
  private final List<COSName> names;
  private final StatedSpace alternate;
  private final Supplier<PdfFunction> tintReader;
  private final ProcessColors process;
  private final Map<COSName, InkSpace> colorants;
  private final COSDictionary attributes;
  private @Nullable PdfFunction tint;

  /**
   * Creates a space.
   *
   * @param tintReader is not called for a space that stays as it is
   * @param colorants the Separation spaces in its attributes
   */
  InkSpace(
      COSArray stated,
      List<COSName> names,
      StatedSpace alternate,
      Supplier<PdfFunction> tintReader,
      ProcessColors process,
      Map<COSName, InkSpace> colorants) {
    this.stated = stated;
    this.names = names;
    this.alternate = alternate;
    this.tintReader = tintReader;
    this.process = process;
    this.colorants = colorants;
    attributes = Parts.at(stated, 4) instanceof COSDictionary found ? found : new COSDictionary();
  }

  List<COSName> names() {
    return names;
  }

  StatedSpace alternate() {
    return alternate;
  }

  ProcessColors process() {
    return process;
  }

  Map<COSName, InkSpace> colorants() {
    return colorants;
  }

  boolean isSeparation() {
    return COSName.SEPARATION.equals(Parts.at(stated, 0));
  }

  COSDictionary attributes() {
    return attributes;
  }

  /** Returns where each component of the process space stands among its own, or -1. */
  int[] processPlaces() {
    int[] places = process.names().stream().mapToInt(names::indexOf).toArray();
    // The four reserved names are process inks, whatever the attributes call them.
    for (int i = 0; places.length == PROCESS.size() && i < places.length; i++) {
      places[i] = places[i] < 0 ? names.indexOf(PROCESS.get(i)) : places[i];
    }
    return places;
  }

  /** Returns whether its process colorants are CMYK, and not the components of RGB or grey. */
  boolean hasProcessInks() {
    return ColorSpace.CMYK.equals(process.space().model());
  }

  /** Returns the conversion of tints as the colours that they have in the alternate space. */
  UnaryOperator<float[]> through(UnaryOperator<float[]> ofAlternate) {
    return tints -> ofAlternate.apply(toAlternate(clip(tints)));
  }

  boolean isSpot(COSName name) {
    return !name.equals(ALL)
        && !name.equals(COSName.NONE)
        && !PROCESS.contains(name)
        && !process.names().contains(name);
  }

  /** Returns the colours that its tint transform gives, in the alternate space. */
  float[] toAlternate(float[] tints) {
    if (tint == null) {
      PdfFunction read = tintReader.get();
      if (read.inputs() != components() || read.outputs() < alternate.components()) {
        throw new PdfException(
            "the tint transform of a %s space goes from %d to %d numbers, not from %d to %d"
                .formatted(
                    label(), read.inputs(), read.outputs(), components(), alternate.components()));
      }
      tint = read;
    }
    return Colors.map(tints, components(), alternate.components(), tint::at);
  }

  @Override
  public COSArray stated() {
    return stated;
  }

  @Override
  public int components() {
    return names.size();
  }

  @Override
  public float[] initial() {
    float[] solids = new float[components()];
    Arrays.fill(solids, 1);
    return solids;
  }

  @Override
  public String label() {
    return isSeparation() ? "Separation" : "DeviceN";
  }

  @Override
  public List<String> spots() {
    return names.stream().filter(this::isSpot).map(COSName::getName).distinct().toList();
  }
}
