package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;

/**
 * Decides what becomes of a Separation or DeviceN space. As far as can be, it names the same plates
 * afterwards, so that it overprints as before.
 */
record Inks(Converting destination, Spots spots, InkSpaceWriter writer) {
  private static final int[] CMYK = {0, 1, 2, 3};

  Recolored recolor(InkSpace space, Use use, Policy.Inner inner) {
    List<COSName> going = space.names().stream().filter(name -> goes(space, name)).toList();
    List<COSName> kept =
        space.names().stream()
            .filter(name -> space.isSpot(name) || name.equals(InkSpace.ALL))
            .filter(name -> !going.contains(name))
            .toList();
    if (going.isEmpty()) {
      return samePlates(space, use, inner);
    } else if (destination.makesInks()) {
      return newPlates(space, kept, use, inner);
    } else if (kept.isEmpty()) {
      Recoloring alternate = inner.of(space.alternate(), use);
      return Recolored.converting(
          alternate.space(), alternate.components(), through(space, alternate), Recolored.NO_INKS);
    }
    going.stream().filter(space::isSpot).forEach(spots::cannotConvert);
    return Recolored.restating(space, restate(space, inner), Recolored.NO_INKS);
  }

  /** Returns whether a colorant is to have no plate of its own. */
  private boolean goes(InkSpace space, COSName name) {
    if (space.isSpot(name)) {
      return spots.converts(name);
    } else if (name.equals(InkSpace.ALL) || name.equals(COSName.NONE)) {
      return false;
    }
    return !destination.makesInks()
        || (!hasProcessInks(space) && space.process().names().contains(name));
  }

  private static boolean hasProcessInks(InkSpace space) {
    return ColorSpace.CMYK.equals(space.process().space().model());
  }

  /** Keeps the colorants, and converts those that are process inks as CMYK is converted. */
  private Recolored samePlates(InkSpace space, Use use, Policy.Inner inner) {
    COSBase result = restate(space, inner);
    if (!destination.makesInks()) {
      return Recolored.restating(space, result, Recolored.NO_INKS);
    }
    ToDoubleFunction<float[]> ink = Surveying.inkOf(space.names());
    int[] places = space.processPlaces();
    long count = Arrays.stream(places).filter(place -> place >= 0).count();
    if (count == 0 || !hasProcessInks(space)) {
      return Recolored.restating(space, result, ink);
    }
    // With a plate missing, no ink may be moved to it.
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

  /** Returns the space with the same colorants, and with no RGB in any of its parts. */
  private COSArray restate(InkSpace space, Policy.Inner inner) {
    COSArray result = space.stated();
    if (!stays(space.alternate(), inner)) {
      Recoloring shown = inner.of(space.alternate(), Use.LINE_ART);
      result =
          shown.keepsValues()
              ? new COSArray(
                  List.of(result.get(0), result.get(1), shown.space(), Parts.at(result, 3)))
              : writer.write(
                  space.names(),
                  new InkSpaceWriter.Alternate(
                      shown.space(), shown.components(), through(space, shown)),
                  space.isSeparation());
    }
    COSDictionary attributes = new COSDictionary(space.attributes());
    boolean changed = !result.equals(space.stated());
    COSDictionary colorants = new COSDictionary();
    for (Map.Entry<COSName, InkSpace> colorant : space.colorants().entrySet()) {
      COSArray restated = restate(colorant.getValue(), inner);
      changed |= !restated.equals(colorant.getValue().stated());
      colorants.setItem(colorant.getKey(), restated);
    }
    if (colorants.size() > 0) {
      attributes.setItem(COSName.COLORANTS, colorants);
    }
    if (destination.makesInks()
        && hasProcessInks(space)
        && !space.process().space().isDeviceCmyk()) {
      COSDictionary process = new COSDictionary();
      process.setItem(COSName.COLORSPACE, COSName.DEVICECMYK);
      process.setItem(COSName.COMPONENTS, new COSArray(space.process().names()));
      attributes.setItem(COSName.PROCESS, process);
      changed = true;
    }
    if (!changed) {
      return result;
    }
    COSArray whole = new COSArray();
    for (int i = 0; i < 4; i++) {
      whole.add(i < result.size() ? result.get(i) : COSNull.NULL);
    }
    if (attributes.size() > 0) {
      whole.add(attributes);
    }
    return whole;
  }

  /** Lab is the same on any press, and the best that can be said of a spot colour. */
  private boolean stays(StatedSpace alternate, Policy.Inner inner) {
    if (alternate.isSubstituted()) {
      return false;
    }
    return ColorSpace.LAB.equals(alternate.model()) || inner.of(alternate, Use.LINE_ART).keepsAll();
  }

  private static UnaryOperator<float[]> through(InkSpace space, Recoloring alternate) {
    return tints -> alternate.convert(space.toAlternate(space.clip(tints)));
  }

  /** Turns some colorants into process inks, and keeps the others. */
  private Recolored newPlates(InkSpace space, List<COSName> kept, Use use, Policy.Inner inner) {
    UnaryOperator<float[]> process = toProcess(space, kept, use, inner);
    int[] plates = use == Use.OVERPRINTING ? platesOf(space, process) : CMYK;
    if (kept.isEmpty() && plates.length == 4) {
      return Recolored.converting(
          COSName.DEVICECMYK, 4, colors -> process.apply(space.clip(colors)), Colors::percent);
    }
    List<COSName> names = new ArrayList<>(kept);
    Arrays.stream(plates).forEach(plate -> names.add(InkSpace.PROCESS.get(plate)));
    if (names.isEmpty()) {
      names.add(COSName.NONE);
    }
    int[] keptPlaces = kept.stream().mapToInt(space.names()::indexOf).toArray();
    UnaryOperator<float[]> conversion =
        colors -> {
          float[] tints = space.clip(colors);
          float[] cmyk = process.apply(tints);
          float[] results = new float[cmyk.length / 4 * names.size()];
          for (int i = 0; i < cmyk.length / 4; i++) {
            int at = i * names.size();
            for (int place : keptPlaces) {
              results[at++] = tints[i * space.components() + place];
            }
            for (int plate : plates) {
              results[at++] = cmyk[4 * i + plate];
            }
          }
          return results;
        };
    COSArray result = writer.write(names, alternateOf(space, names, inner), false);
    COSDictionary colorants = new COSDictionary();
    for (COSName name : kept) {
      InkSpace own = space.colorants().get(name);
      if (own != null) {
        colorants.setItem(name, restate(own, inner));
      }
    }
    if (colorants.size() > 0) {
      COSDictionary attributes = new COSDictionary();
      attributes.setItem(COSName.COLORANTS, colorants);
      result.add(attributes);
    }
    return Recolored.converting(result, names.size(), conversion, Surveying.inkOf(names));
  }

  /**
   * Returns the process inks that any colorant prints with, since the others must not knock out.
   */
  private static int[] platesOf(InkSpace space, UnaryOperator<float[]> process) {
    int width = space.components();
    float[] solids = new float[width * width];
    for (int i = 0; i < width; i++) {
      solids[i * width + i] = 1;
    }
    float[] inks = process.apply(solids);
    return Arrays.stream(CMYK)
        .filter(plate -> IntStream.range(0, width).anyMatch(i -> inks[4 * i + plate] > 0))
        .toArray();
  }

  /** Returns how kept spots and process inks look together. */
  private InkSpaceWriter.Alternate alternateOf(
      InkSpace space, List<COSName> names, Policy.Inner inner) {
    List<UnaryOperator<float[]>> layers = new ArrayList<>();
    int[] process = InkSpace.PROCESS.stream().mapToInt(names::indexOf).toArray();
    layers.add(tints -> Colors.pick(tints, names.size(), process));
    for (COSName name : names) {
      if (space.isSpot(name)) {
        Colorant spot = Colorant.of(space, name);
        UnaryOperator<float[]> shown = asCmyk(inner.of(spot.space(), Use.LINE_ART));
        int[] place = {names.indexOf(name)};
        layers.add(tints -> shown.apply(spot.colors(Colors.pick(tints, names.size(), place))));
      }
    }
    return new InkSpaceWriter.Alternate(COSName.DEVICECMYK, 4, tints -> overprint(layers, tints));
  }

  /** Returns the function from tints to the CMYK of all colorants that are not kept. */
  private UnaryOperator<float[]> toProcess(
      InkSpace space, List<COSName> kept, Use use, Policy.Inner inner) {
    // A spot's tints run on from its solid, so they take no step at a grey or at a zero.
    Use mixed = use == Use.OVERPRINTING ? use : Use.IMAGE;
    int width = space.components();
    List<UnaryOperator<float[]>> layers = new ArrayList<>();
    int[] places = space.processPlaces();
    if (Arrays.stream(places).anyMatch(place -> place >= 0)) {
      Use as = hasProcessInks(space) || use != Use.OVERPRINTING ? use : Use.LINE_ART;
      UnaryOperator<float[]> process = asCmyk(inner.of(space.process().space(), as));
      layers.add(tints -> process.apply(Colors.pick(tints, width, places)));
    }
    // Colorants named None carry a spot's colour to the tint transform, which alone can read it.
    boolean opaque =
        space.names().contains(COSName.NONE)
            && !space.colorants().keySet().containsAll(spotsOf(space, kept));
    if (kept.isEmpty() && opaque) {
      UnaryOperator<float[]> shown = asCmyk(inner.of(space.alternate(), mixed));
      return tints -> shown.apply(space.toAlternate(tints));
    }
    for (COSName name : spotsOf(space, kept)) {
      UnaryOperator<float[]> inks = inksOf(Colorant.of(space, name), use, inner);
      int[] place = {space.names().indexOf(name)};
      layers.add(tints -> inks.apply(Colors.pick(tints, width, place)));
    }
    if (layers.size() == 1) {
      return layers.getFirst();
    }
    if (kept.isEmpty() && ColorSpace.CMYK.equals(space.alternate().model())) {
      // The file says how its inks mix.
      return through(space, inner.of(space.alternate(), mixed));
    }
    UnaryOperator<float[]> limited = destination.limited(mixed);
    return tints -> limited.apply(overprint(layers, tints));
  }

  private static List<COSName> spotsOf(InkSpace space, List<COSName> kept) {
    return space.names().stream()
        .filter(name -> space.isSpot(name) && !kept.contains(name))
        .toList();
  }

  /** Returns the function from the tints of one spot colour to CMYK, and notes its recipe. */
  private UnaryOperator<float[]> inksOf(Colorant spot, Use use, Policy.Inner inner) {
    if (spots.searches(spot.space())) {
      return spots.search(spot.name(), spot.space(), spot::colors);
    }
    Use as = use == Use.OVERPRINTING && spot.space().components() == 4 ? use : Use.LINE_ART;
    UnaryOperator<float[]> inks = asCmyk(inner.of(spot.space(), as));
    float[] solid = spot.colors(new float[] {1});
    spots.note(spot.name(), inks.apply(solid), spot.space(), solid);
    return tints -> inks.apply(spot.colors(tints));
  }

  /** DeviceGray stays grey on a press, where it is a tint of black. */
  private static UnaryOperator<float[]> asCmyk(Recoloring recoloring) {
    return recoloring.components() == 4
        ? recoloring::convert
        : grays ->
            Colors.map(recoloring.convert(grays), 1, 4, gray -> new float[] {0, 0, 0, 1 - gray[0]});
  }

  /** Lays screens over each other. Each covers its share of what the others leave bare. */
  private static float[] overprint(List<UnaryOperator<float[]>> layers, float[] tints) {
    float[] inks = layers.getFirst().apply(tints);
    for (UnaryOperator<float[]> layer : layers.subList(1, layers.size())) {
      float[] more = layer.apply(tints);
      for (int i = 0; i < inks.length; i++) {
        inks[i] = Math.min(1, inks[i] + more[i] * (1 - inks[i]));
      }
    }
    return inks;
  }

  /**
   * One colorant of a space, by itself.
   *
   * @param source the space that says most about it
   */
  private record Colorant(COSName name, InkSpace source, int place) {
    static Colorant of(InkSpace space, COSName name) {
      InkSpace own = space.colorants().get(name);
      return own != null
          ? new Colorant(name, own, 0)
          : new Colorant(name, space, space.names().indexOf(name));
    }

    StatedSpace space() {
      return source.alternate();
    }

    float[] colors(float[] tints) {
      int[] places = new int[source.components()];
      Arrays.setAll(places, i -> i == place ? 0 : -1);
      return source.toAlternate(Colors.pick(tints, 1, places));
    }
  }
}
