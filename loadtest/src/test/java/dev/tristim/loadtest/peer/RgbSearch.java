package dev.tristim.loadtest.peer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSBoolean;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/**
 * Finds RGB and Lab in all that a PDF's pages and annotations lead to, with PDFBox's parsers and
 * none of ours. It counts a colour once it is set, whether it is then painted or not.
 */
final class RgbSearch {
  private final Set<String> found = new TreeSet<>();
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private RgbSearch() {}

  /** Returns the operators that use RGB, and "Group" for a group that blends in it. */
  static Set<String> in(Path pdf) throws IOException {
    RgbSearch search = new RgbSearch();
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      for (PDPage page : document.getPages()) {
        COSBase resources = page.getResources() == null ? null : page.getResources().getCOSObject();
        search.content(page.getCOSObject(), page.getContents(), resources);
        for (COSBase annotation : members(get(page.getCOSObject(), "Annots"))) {
          search.streams(get(annotation, "AP"), resources);
        }
      }
    }
    return search.found;
  }

  /** Searches a stream, or all those under a dictionary. */
  private void streams(@Nullable COSBase object, @Nullable COSBase resources) throws IOException {
    if (object instanceof COSStream stream) {
      if (seen.add(stream)) {
        content(stream, stream.createInputStream(), own(stream, resources));
      }
    } else {
      for (COSBase member : members(object)) {
        streams(member, resources);
      }
    }
  }

  private void content(COSDictionary owner, InputStream bytes, @Nullable COSBase resources)
      throws IOException {
    space("Group", get(owner, "Group", "CS"), resources);
    String name = "";
    try (bytes) {
      for (Object token : new PDFStreamParser(bytes.readAllBytes()).parse()) {
        if (token instanceof Operator operator) {
          operator(operator, name, resources);
          name = "";
        } else if (token instanceof COSName operand) {
          name = operand.getName();
        }
      }
    }
  }

  private void operator(Operator operator, String name, @Nullable COSBase resources)
      throws IOException {
    String word = operator.getName();
    switch (word) {
      case "rg", "RG" -> found.add(word);
      case "cs", "CS" -> space(word, COSName.getPDFName(name), resources);
      case "BI" ->
          space(
              word,
              operator.getImageParameters().getDictionaryObject(COSName.CS, COSName.COLORSPACE),
              resources);
      case "sh" -> space(word, get(resources, "Shading", name, "ColorSpace"), resources);
      case "gs" -> streams(get(resources, "ExtGState", name, "SMask", "G"), resources);
      case "Tf" ->
          streams(
              get(resources, "Font", name, "CharProcs"),
              own(get(resources, "Font", name), resources));
      case "scn", "SCN" -> {
        COSBase pattern = get(resources, "Pattern", name);
        space(word, get(pattern, "Shading", "ColorSpace"), resources);
        streams(pattern instanceof COSStream ? pattern : null, resources);
      }
      case "Do" -> {
        COSBase object = get(resources, "XObject", name);
        if (!COSName.IMAGE.equals(get(object, "Subtype"))) {
          streams(object, resources);
        } else if (!COSBoolean.TRUE.equals(get(object, "ImageMask"))) {
          // JPEG 2000 may state its space in its data alone.
          space(
              word,
              Objects.requireNonNullElse(get(object, "ColorSpace"), COSName.DEVICERGB),
              resources);
        }
      }
      default -> {}
    }
  }

  private void space(String user, @Nullable COSBase space, @Nullable COSBase resources) {
    List<COSBase> parts = space instanceof COSName ? List.of(space) : members(space);
    String family =
        !parts.isEmpty() && parts.getFirst() instanceof COSName name ? name.getName() : "";
    switch (family) {
      case "DeviceRGB", "RGB", "CalRGB", "Lab" -> found.add(user);
      case "ICCBased" -> {
        if (COSInteger.THREE.equals(get(parts.get(1), "N"))) {
          found.add(user);
        }
      }
      case "Indexed", "I", "Pattern" ->
          space(user, parts.size() > 1 ? parts.get(1) : null, resources);
      case "Separation", "DeviceN" -> {
        // A spot colour is best described in Lab.
        if (!members(parts.get(2)).contains(COSName.LAB)) {
          space(user, parts.get(2), resources);
        }
      }
      case "" -> {}
      default -> space(user, get(resources, "ColorSpace", family), null);
    }
  }

  private static @Nullable COSBase own(@Nullable COSBase owner, @Nullable COSBase inherited) {
    return get(owner, "Resources") == null ? inherited : get(owner, "Resources");
  }

  private static @Nullable COSBase get(@Nullable COSBase object, String... path) {
    COSBase at = object;
    for (String key : path) {
      at = at instanceof COSDictionary entries ? entries.getDictionaryObject(key) : null;
    }
    return at;
  }

  private static List<COSBase> members(@Nullable COSBase object) {
    Collection<? extends COSBase> all =
        object instanceof COSArray array
            ? array.toList()
            : object instanceof COSDictionary entries ? entries.getValues() : List.of();
    return all.stream()
        .map(each -> each instanceof COSObject reference ? reference.getObject() : each)
        .toList();
  }
}
