package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.internal.pdf.cos.PdfException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;

/**
 * Decides what becomes of a Separation or DeviceN space. As far as can be, it names the same plates
 * afterwards, so that it overprints as before.
 */
record Inks(Converting destination, Spots spots, InkSpaceWriter writer, Policy.Inner inner) {
  Recolored recolor(InkSpace space, Use use) {
    List<COSName> going = space.names().stream().filter(name -> goes(space, name)).toList();
    List<COSName> goingSpots = going.stream().filter(space::isSpot).toList();
    List<COSName> kept =
        space.names().stream().filter(space::isSpot).filter(spot -> !going.contains(spot)).toList();
    if (going.isEmpty()) {
      return samePlates(space, use);
    } else if (destination.makesInks()) {
      return newPlates(space, kept, toProcess(space, goingSpots, kept.isEmpty(), use));
    } else if (kept.isEmpty()) {
      Recoloring shown = inner.of(space.alternate(), use);
      return Recolored.converting(
          shown.space(), shown.components(), space.through(shown::convert), Recolored.NO_INKS);
    } else if (!space.hasProcessInks() && !inner.of(space.process().space(), use).keepsValues()) {
      throw new PdfException(
          "a DeviceN space mixes spot colours with %s, which needs a press or --spots convert"
              .formatted(space.process().space().label()));
    }
    goingSpots.forEach(spots::cannotConvert);
    return samePlates(space, use);
  }

  /** Returns whether a colorant is to have no plate of its own. */
  private boolean goes(InkSpace space, COSName name) {
    if (space.isSpot(name)) {
      return spots.converts(name);
    } else if (name.equals(InkSpace.ALL) || name.equals(COSName.NONE)) {
      return false;
    }
    return !destination.makesInks() || !space.hasProcessInks();
  }

  /** Keeps the colorants, and converts those that are process inks as CMYK is converted. */
  private Recolored samePlates(InkSpace space, Use use) {
    COSBase result = writer.restate(space);
    if (!destination.makesInks()) {
      return Recolored.restating(space, result, Recolored.NO_INKS);
    }
    ToDoubleFunction<float[]> ink = Surveying.inkOf(space.names());
    int[] places = space.processPlaces();
    long count = Arrays.stream(places).filter(place -> place >= 0).count();
    // With a plate missing, no ink may be moved to it. One ink alone is within any limit.
    if (count == 0
        || (count == 1 && space.process().space().isDeviceCmyk() && destination.ownsCmyk())) {
      return Recolored.restating(space, result, ink);
    }
    Recoloring process = inner.of(space.process().space(), count < 4 ? Use.OVERPRINTING : use);
    if (process.keepsValues()) {
      return Recolored.restating(space, result, ink);
    }
    int width = space.components();
    UnaryOperator<float[]> conversion =
        colors -> {
          float[] tints = space.clip(colors);
          float[] cmyk = process.convert(Colors.pick(tints, width, places));
          for (int i = 0; i < cmyk.length; i++) {
            if (places[i % 4] >= 0) {
              tints[i / 4 * width + places[i % 4]] = cmyk[i];
            }
          }
          return tints;
        };
    return Recolored.converting(result, width, conversion, ink);
  }

  /** Gives the tints of the kept colorants, and then the process inks of all others. */
  private Recolored newPlates(InkSpace space, List<COSName> kept, UnaryOperator<float[]> process) {
    int width = kept.size() + 4;
    int[] places =
        IntStream.range(0, width)
            .map(i -> i < kept.size() ? space.names().indexOf(kept.get(i)) : -1)
            .toArray();
    UnaryOperator<float[]> conversion =
        colors -> {
          float[] tints = space.clip(colors);
          float[] cmyk = process.apply(tints);
          float[] results = Colors.pick(tints, space.components(), places);
          for (int i = 0; i < cmyk.length / 4; i++) {
            System.arraycopy(cmyk, 4 * i, results, i * width + kept.size(), 4);
          }
          return results;
        };
    COSBase result = kept.isEmpty() ? COSName.DEVICECMYK : writer.withProcessInks(space, kept);
    return Recolored.converting(result, width, conversion, Colors::percent);
  }

  /**
   * Returns the function from tints to the CMYK of the process colorants and some spots.
   *
   * @param whole whether those are all that print
   */
  private UnaryOperator<float[]> toProcess(
      InkSpace space, List<COSName> going, boolean whole, Use use) {
    // Colorants named None carry a spot's colour to the tint transform, which alone can read it.
    if (whole
        && space.names().contains(COSName.NONE)
        && !space.colorants().keySet().containsAll(going)) {
      going.forEach(spots::noteWithoutRecipe);
      return space.through(Colors.asCmyk(inner.of(space.alternate(), use)));
    }
    if (!space.hasProcessInks() && !Collections.disjoint(space.names(), InkSpace.PROCESS)) {
      throw new PdfException(
          "a DeviceN space names process inks, but says that its process colours are "
              + space.process().space().label());
    }
    int width = space.components();
    List<UnaryOperator<float[]>> layers = new ArrayList<>();
    int[] places = space.processPlaces();
    if (Arrays.stream(places).anyMatch(place -> place >= 0)) {
      UnaryOperator<float[]> process = Colors.asCmyk(inner.of(space.process().space(), use));
      layers.add(tints -> process.apply(Colors.pick(tints, width, places)));
    }
    for (COSName name : going) {
      UnaryOperator<float[]> inks = inksOf(Colorant.of(space, name));
      int[] place = {space.names().indexOf(name)};
      layers.add(tints -> inks.apply(Colors.pick(tints, width, place)));
    }
    if (layers.size() == 1) {
      return layers.getFirst();
    } else if (whole && ColorSpace.CMYK.equals(space.alternate().model())) {
      // The file says how its inks mix.
      return space.through(inner.of(space.alternate(), use)::convert);
    }
    UnaryOperator<float[]> limited = destination.limited();
    return tints -> limited.apply(Colors.overprint(layers, tints));
  }

  /** Returns the function from the tints of one spot colour to CMYK, and notes its recipe. */
  private UnaryOperator<float[]> inksOf(Colorant spot) {
    if (spots.searches(spot.alternate())) {
      return spots.search(spot);
    }
    // A spot has one recipe, in images as in text.
    UnaryOperator<float[]> inks = Colors.asCmyk(inner.of(spot.alternate(), Use.LINE_ART));
    spots.note(spot, inks.apply(spot.colors(new float[] {1})));
    return tints -> inks.apply(spot.colors(tints));
  }
}
