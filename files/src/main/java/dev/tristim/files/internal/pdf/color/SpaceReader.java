package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.files.internal.pdf.function.PdfFunction;
import dev.tristim.job.Converter;
import dev.tristim.job.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jspecify.annotations.Nullable;

/** Reads colour spaces (8.6). */
final class SpaceReader {
  /** The deepest that is allowed is Pattern, Indexed, DeviceN, its Separation and a profile. */
  private static final int MAX_DEPTH = 12;

  /** A space may name the same parts again and again. */
  private static final int MAX_PARTS = 1000;

  private static final int MAX_COLORANTS = 64;
  private static final int MAX_INDEX = 255;

  /** An array, and the named spaces that are in force. Both are compared by identity. */
  private record Stated(COSArray array, @Nullable COSDictionary named) {}

  private final Streams streams;
  private final Memory memory;
  private final Notices notices;
  private final CieSpaces cie;
  private final EmbeddedProfiles profiles;
  private final Recent<Stated, StatedSpace> read = new Recent<>(1024);
  private final Recent<List<Object>, InkSpace> inks = new Recent<>(1024);
  private final IdentityHashMap<COSBase, PdfFunction> functions = new IdentityHashMap<>();
  private final SortedSet<String> spots = new TreeSet<>();
  private int parts;

  SpaceReader(Streams streams, Converter converter, Memory memory, Notices notices) {
    this.streams = streams;
    this.memory = memory;
    this.notices = notices;
    cie = new CieSpaces(notices);
    profiles = new EmbeddedProfiles(streams, converter, memory, notices);
  }

  StatedSpace read(COSBase stated, @Nullable COSDictionary resources) {
    parts = 0;
    COSDictionary named = resources == null ? null : resources.getCOSDictionary(COSName.COLORSPACE);
    return Parts.direct(stated) instanceof COSName name
            && DeviceSpace.named(name.getName()) == null
            && named != null
            && named.containsKey(name)
        ? whole(named.getItem(name), named)
        : whole(stated, named);
  }

  private StatedSpace whole(COSBase stated, @Nullable COSDictionary named) {
    Scope scope = new Scope(named, true, 0);
    return Parts.direct(stated) instanceof COSArray array
        ? read.get(new Stated(array, named), () -> scope.space(array))
        : scope.space(stated);
  }

  /** Returns the spot colours of all spaces that have been read. */
  SortedSet<String> spots() {
    return spots;
  }

  /** Where a space is read: among named spaces, and so deep in another. */
  private final class Scope {
    private final @Nullable COSDictionary named;
    private final boolean defaults;
    private final int depth;

    Scope(@Nullable COSDictionary named, boolean defaults, int depth) {
      this.named = named;
      this.defaults = defaults;
      this.depth = depth;
    }

    StatedSpace space(@Nullable COSBase stated) {
      if (depth > MAX_DEPTH || ++parts > MAX_PARTS) {
        throw new PdfException("a colour space contains itself, or is nested too deeply");
      }
      return switch (Parts.direct(stated)) {
        case COSName name -> ofName(name);
        case COSArray array when array.size() == 1 -> inner(array.get(0));
        case COSArray array when Parts.at(array, 0) instanceof COSName family ->
            ofFamily(family.getName(), array);
        case COSDictionary wrapper when wrapper.containsKey(COSName.COLORSPACE) ->
            inner(wrapper.getItem(COSName.COLORSPACE));
        default -> throw new PdfException("a colour space is missing, or is no name or array");
      };
    }

    private StatedSpace inner(@Nullable COSBase stated) {
      return new Scope(named, defaults, depth + 1).space(stated);
    }

    /** Reads the base or the alternate of a space. */
    private StatedSpace part(@Nullable COSBase stated) {
      StatedSpace part = inner(stated);
      if (part.isPattern()) {
        throw new PdfException("a colour space is built on Pattern, which has no colours");
      }
      return part;
    }

    /** Reads a part that says how inks look, for which a default space of inks cannot stand. */
    private StatedSpace colors(@Nullable COSBase stated) {
      StatedSpace part = part(stated);
      return part instanceof SubstituteSpace(DeviceSpace device, _)
              && device != null
              && part.model() == null
          ? device
          : part;
    }

    private StatedSpace ofName(COSName name) {
      DeviceSpace device = DeviceSpace.named(name.getName());
      if (device != null) {
        return withDefault(device);
      } else if (name.equals(COSName.PATTERN)) {
        return new PatternSpace(name, null);
      } else if (named == null || !named.containsKey(name)) {
        throw new PdfException(
            "the colour space " + Messages.quote(name.getName()) + " is not defined");
      }
      return inner(named.getItem(name));
    }

    private StatedSpace withDefault(DeviceSpace device) {
      COSBase stated =
          defaults && named != null ? named.getDictionaryObject(device.defaultName()) : null;
      if (stated == null) {
        return device;
      }
      Scope within = new Scope(named, false, depth + 1);
      StatedSpace actual =
          stated instanceof COSArray array
              ? read.get(new Stated(array, null), () -> within.space(array))
              : within.space(stated);
      if (actual == device) {
        return device;
      } else if (actual.components() == device.components()
          && actual.base() == null
          && !ColorSpace.LAB.equals(actual.model())) {
        return new SubstituteSpace(device, actual);
      }
      notices.accept(
          FileCode.COLOR_SPACE_DAMAGED.of(
              "%s is ignored, since %s cannot stand for %s"
                  .formatted(device.defaultName(), actual.label(), device.label())));
      return device;
    }

    private StatedSpace ofFamily(String family, COSArray array) {
      return switch (family) {
        case "CalGray" -> cie.gray(array);
        case "CalRGB" -> cie.rgb(array);
        case "Lab" -> cie.lab(array);
        case "ICCBased" -> profiles.read(array, this::inner);
        case "Indexed", "I" -> indexed(array);
        case "Separation", "DeviceN" -> inks(array);
        case "Pattern" -> new PatternSpace(array, part(array.get(1)));
        case String other when DeviceSpace.named(other) != null -> inner(array.get(0));
        default ->
            throw new PdfException("no colour space is of the family " + Messages.quote(family));
      };
    }

    private IndexedSpace indexed(COSArray array) {
      StatedSpace base = part(array.get(1));
      if (base.base() != null || !(Parts.at(array, 2) instanceof COSNumber highest)) {
        throw new PdfException("an Indexed space has no highest index, or an Indexed base");
      }
      int length = (Math.clamp(highest.longValue(), 0, MAX_INDEX) + 1) * base.components();
      byte[] palette =
          switch (Parts.at(array, 3)) {
            case COSString string -> string.getBytes();
            case COSStream stream -> {
              try (Memory scratch = memory.part()) {
                yield streams.read(stream, scratch);
              }
            }
            default -> throw new PdfException("an Indexed space has no palette");
          };
      if (palette.length < length) {
        notices.accept(
            FileCode.COLOR_SPACE_DAMAGED.of(
                "a palette is shorter than its highest index says; the rest is taken as zeros"));
      }
      return new IndexedSpace(array, base, Arrays.copyOf(palette, length));
    }

    private InkSpace inks(COSArray array) {
      List<COSName> names = names(Parts.at(array, 1));
      StatedSpace alternate = colors(Parts.at(array, 2));
      if (alternate.model() == null) {
        throw new PdfException(
            "the alternate of a Separation or DeviceN space is " + alternate.label());
      }
      COSDictionary attributes =
          Parts.at(array, 4) instanceof COSDictionary found ? found : new COSDictionary();
      InkSpace.ProcessColors process = process(attributes.getCOSDictionary(COSName.PROCESS));
      Map<COSName, InkSpace> colorants = colorants(attributes.getCOSDictionary(COSName.COLORANTS));
      // Pages that share the array share the space, unless their default spaces differ.
      InkSpace space =
          inks.get(
              List.of(array, alternate, process, colorants),
              () ->
                  new InkSpace(array, names, alternate, () -> function(array), process, colorants));
      spots.addAll(space.spots());
      return space;
    }

    private InkSpace.ProcessColors process(@Nullable COSDictionary stated) {
      if (stated != null && stated.getDictionaryObject(COSName.COMPONENTS) instanceof COSArray a) {
        StatedSpace space = colors(stated.getItem(COSName.COLORSPACE));
        if (space.model() != null && space.components() == a.size()) {
          return new InkSpace.ProcessColors(space, names(a));
        }
      }
      return new InkSpace.ProcessColors(DeviceSpace.CMYK, InkSpace.PROCESS);
    }

    private Map<COSName, InkSpace> colorants(@Nullable COSDictionary stated) {
      Map<COSName, InkSpace> colorants = new LinkedHashMap<>();
      for (COSName name : stated == null ? Set.<COSName>of() : stated.keySet()) {
        if (Objects.requireNonNull(stated).getDictionaryObject(name) instanceof COSArray array
            && COSName.SEPARATION.equals(Parts.at(array, 0))
            && inner(array) instanceof InkSpace colorant
            && colorant.components() == 1) {
          colorants.put(name, colorant);
        }
      }
      return colorants;
    }
  }

  private PdfFunction function(COSArray space) {
    return functions.computeIfAbsent(
        Parts.at(space, 3), stated -> PdfFunction.read(stated, streams, memory));
  }

  private static List<COSName> names(COSBase stated) {
    COSArray array = stated instanceof COSArray many ? many : new COSArray(List.of(stated));
    if (array.size() == 0 || array.size() > MAX_COLORANTS) {
      throw new PdfException(
          "a DeviceN space has %d colorants, not 1 to %d".formatted(array.size(), MAX_COLORANTS));
    }
    List<COSName> names = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      if (!(Parts.at(array, i) instanceof COSName name)) {
        throw new PdfException("a colorant of a Separation or DeviceN space has no name");
      }
      names.add(name);
    }
    return names;
  }
}
