package dev.tristim.files.internal.pdf.document;

import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.job.JobException;
import dev.tristim.job.OverBudgetException;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Reads and replaces the output intents of a document and, in PDF 2.0, of its pages. */
public final class OutputIntents {
  private static final COSName PDFX = COSName.getPDFName("GTS_PDFX");

  private final PdfFile file;
  private final Memory memory;
  private final COSDictionary catalog;
  private final Map<COSStream, Optional<DeviceProfile>> profiles = new HashMap<>();
  private final List<@Nullable OutputIntent> ofPages = new ArrayList<>();
  private final @Nullable OutputIntent usual;

  public OutputIntents(PdfFile file, Memory memory) {
    this.file = file;
    this.memory = memory;
    catalog = file.document().getDocumentCatalog().getCOSObject();
    OutputIntent general = read(catalog);
    Map<String, Integer> counts = new HashMap<>();
    OutputIntent commonest = null;
    int most = 0;
    for (COSDictionary page : file.pages()) {
      OutputIntent own = read(page);
      OutputIntent intent = own == null ? general : own;
      ofPages.add(intent);
      int count = counts.merge(press(intent), 1, Integer::sum);
      if (count > most) {
        most = count;
        commonest = intent;
      }
    }
    usual = commonest;
  }

  /** Returns the intent that holds for the most pages. */
  public @Nullable OutputIntent usual() {
    return usual;
  }

  /** Returns whether a page, counted from 0, was made for another press than the usual one. */
  public boolean differs(int page) {
    return !press(ofPages.get(page)).equals(press(usual));
  }

  private static String press(@Nullable OutputIntent intent) {
    return intent == null ? "" : intent.press();
  }

  /** That of PDF/X speaks of the press, so it goes before one of PDF/A. */
  private @Nullable OutputIntent read(COSDictionary holder) {
    COSArray all = holder.getCOSArray(COSName.OUTPUT_INTENTS);
    COSDictionary best = null;
    for (int i = 0; all != null && i < all.size(); i++) {
      if (all.getObject(i) instanceof COSDictionary entries
          && (best == null || PDFX.equals(entries.getCOSName(COSName.S)))) {
        best = entries;
      }
    }
    if (best == null) {
      return null;
    }
    COSStream profile = best.getCOSStream(COSName.DEST_OUTPUT_PROFILE);
    return new OutputIntent(
        best, profile == null ? null : profiles.computeIfAbsent(profile, this::parse).orElse(null));
  }

  private Optional<DeviceProfile> parse(COSStream stream) {
    try {
      return Optional.of(DeviceProfile.embedded(file.streams().read(stream, memory)));
    } catch (JobException | PdfException e) {
      if (e.getCause() instanceof OverBudgetException) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /**
   * Leaves one intent for a press, and none for a screen, whose profile is in the colour spaces.
   */
  public void replaceBy(DeviceProfile destination) {
    file.pages().forEach(page -> page.removeItem(COSName.OUTPUT_INTENTS));
    catalog.removeItem(COSName.OUTPUT_INTENTS);
    if (destination.space().isInk() || destination.description().profileClass().equals("output")) {
      catalog.setItem(COSName.OUTPUT_INTENTS, new COSArray(List.of(intentOf(destination))));
    }
  }

  private COSDictionary intentOf(DeviceProfile press) {
    if (usual != null
        && usual.press().equals(press.profile().id())
        && PDFX.equals(usual.entries().getCOSName(COSName.S))) {
      return usual.entries();
    }
    COSDictionary channels = new COSDictionary();
    channels.setInt(COSName.N, press.space().channels());
    // The name of an unnamed profile is that of its file, which a server does not know.
    String description = press.description().description();
    String name = description.isBlank() ? "Unnamed press" : description;
    COSDictionary intent = new COSDictionary();
    intent.setItem(COSName.TYPE, COSName.OUTPUT_INTENT);
    intent.setItem(COSName.S, PDFX);
    intent.setString(COSName.OUTPUT_CONDITION_IDENTIFIER, "Custom");
    intent.setString(COSName.OUTPUT_CONDITION, name);
    intent.setString(COSName.INFO, name);
    intent.setItem(
        COSName.DEST_OUTPUT_PROFILE, file.streams().create(channels, press.profile().bytes()));
    return intent;
  }
}
