package dev.tristim.files.internal.pdf.document;

import dev.tristim.engine.Supervisor;
import dev.tristim.files.internal.pdf.cos.ObjectGraph;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/**
 * What a document holds, whether or not a page paints it.
 *
 * @param largestImage in pixels
 * @param allImages in pixels, a shared image counted once
 * @param softMasks whether anything has one
 * @param showsOtherFiles whether viewers show attachments in place of its pages
 */
public record Inventory(
    long largestImage, long allImages, boolean signed, boolean softMasks, boolean showsOtherFiles) {

  public static Inventory of(PdfFile file, Supervisor supervisor) {
    Set<COSDictionary> images = new HashSet<>();
    Set<COSName> found = new HashSet<>();
    COSDictionary catalog = file.document().getDocumentCatalog().getCOSObject();
    ObjectGraph.walk(
        catalog,
        supervisor,
        (container, _) -> {
          if (container instanceof COSDictionary entries) {
            if (COSName.IMAGE.equals(entries.getCOSName(COSName.SUBTYPE))) {
              images.add(entries);
            }
            if (entries.getCOSArray(COSName.BYTERANGE) != null
                && entries.containsKey(COSName.CONTENTS)) {
              found.add(COSName.SIG);
            }
            if (entries.getCOSDictionary(COSName.SMASK) != null) {
              found.add(COSName.SMASK);
            }
          }
        });
    double[] pixels = images.stream().mapToDouble(Inventory::pixels).sorted().toArray();
    return new Inventory(
        pixels.length == 0 ? 0 : (long) pixels[pixels.length - 1],
        (long) Arrays.stream(pixels).sum(),
        found.contains(COSName.SIG),
        found.contains(COSName.SMASK),
        catalog.containsKey("Collection") || catalog.getBoolean("NeedsRendering", false));
  }

  private static double pixels(COSDictionary image) {
    return (double) Math.max(0, image.getInt(COSName.WIDTH))
        * Math.max(0, image.getInt(COSName.HEIGHT));
  }
}
