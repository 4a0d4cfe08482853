package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;

/** Writes Separation and DeviceN spaces whose alternates suit the destination. */
record InkSpaceWriter(Converting destination, TintTables tables, Policy.Inner inner) {
  /** Returns a space of the same colorants, which is the very one if all its parts can stay. */
  COSArray restate(InkSpace space) {
    COSArray stated = space.stated();
    COSDictionary attributes = attributes(space);
    List<COSBase> parts = new ArrayList<>(List.of(Parts.at(stated, 0), Parts.at(stated, 1)));
    if (!keepsAlternate(space)) {
      parts.addAll(alternate(space));
    } else if (attributes.equals(space.attributes())) {
      return stated;
    } else {
      parts.addAll(List.of(Parts.at(stated, 2), Parts.at(stated, 3)));
    }
    if (attributes.size() > 0) {
      parts.add(attributes);
    }
    return new COSArray(parts);
  }

  /** Returns a DeviceN space of some of a space's colorants, and then the four process inks. */
  COSArray withProcessInks(InkSpace space, List<COSName> kept) {
    List<COSName> names = Stream.concat(kept.stream(), InkSpace.PROCESS.stream()).toList();
    int width = names.size();
    int[] process = IntStream.range(kept.size(), width).toArray();
    List<UnaryOperator<float[]>> layers = new ArrayList<>();
    layers.add(tints -> Colors.pick(tints, width, process));
    for (COSName name : kept) {
      Colorant spot = Colorant.of(space, name);
      UnaryOperator<float[]> shown = Colors.asCmyk(inner.of(spot.alternate(), Use.LINE_ART));
      int[] place = {names.indexOf(name)};
      layers.add(tints -> shown.apply(spot.colors(Colors.pick(tints, width, place))));
    }
    COSStream table = tables.sample(width, 4, tints -> Colors.overprint(layers, tints));
    COSArray result =
        new COSArray(List.of(COSName.DEVICEN, new COSArray(names), COSName.DEVICECMYK, table));
    COSDictionary colorants = colorants(space, kept::contains);
    if (colorants.size() > 0) {
      COSDictionary attributes = new COSDictionary();
      attributes.setItem(COSName.COLORANTS, colorants);
      result.add(attributes);
    }
    return result;
  }

  /** An alternate prints nothing while its colorants have plates, so no ink rule applies to it. */
  private boolean keepsAlternate(InkSpace space) {
    StatedSpace alternate = space.alternate();
    if (alternate.isDeviceCmyk() && destination.makesInks()) {
      return space.names().contains(InkSpace.ALL) || destination.ownsCmyk();
    }
    // Lab is the same on any press, and the best that can be said of a spot colour.
    return !alternate.isSubstituted()
        && (ColorSpace.LAB.equals(alternate.model())
            || inner.of(alternate, Use.LINE_ART).keepsAll());
  }

  /** Returns a new alternate space, and its tint transform. */
  private List<COSBase> alternate(InkSpace space) {
    int width = space.components();
    int[] places = space.processPlaces();
    if (destination.makesInks()
        && space.hasProcessInks()
        && space.spots().isEmpty()
        && Arrays.stream(places).anyMatch(place -> place >= 0)) {
      // Its tints are now those of the press's own inks.
      return List.of(
          COSName.DEVICECMYK, tables.sample(width, 4, tints -> Colors.pick(tints, width, places)));
    }
    Recoloring shown = inner.of(space.alternate(), Use.LINE_ART);
    return List.of(
        shown.space(),
        shown.keepsValues()
            ? Parts.at(space.stated(), 3)
            : tables.sample(width, shown.components(), space.through(shown::convert)));
  }

  /** Returns the attributes, which are the very ones if they can stay. */
  private COSDictionary attributes(InkSpace space) {
    COSDictionary attributes = new COSDictionary(space.attributes());
    COSDictionary colorants = colorants(space, _ -> true);
    boolean changed =
        space.colorants().entrySet().stream()
            .anyMatch(
                own ->
                    !own.getValue().stated().equals(colorants.getDictionaryObject(own.getKey())));
    if (changed) {
      attributes.setItem(COSName.COLORANTS, colorants);
    }
    if (destination.makesInks()
        && space.hasProcessInks()
        && !space.process().space().isDeviceCmyk()) {
      COSDictionary process = new COSDictionary();
      process.setItem(COSName.COLORSPACE, COSName.DEVICECMYK);
      process.setItem(COSName.COMPONENTS, new COSArray(space.process().names()));
      attributes.setItem(COSName.PROCESS, process);
      changed = true;
    }
    return changed ? attributes : space.attributes();
  }

  private COSDictionary colorants(InkSpace space, Predicate<COSName> wanted) {
    COSDictionary colorants = new COSDictionary();
    space
        .colorants()
        .forEach(
            (name, own) -> {
              if (wanted.test(name)) {
                colorants.setItem(name, restate(own));
              }
            });
    return colorants;
  }
}
