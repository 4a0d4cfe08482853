package dev.tristim.files.convert;

import dev.tristim.engine.ColorSpace;
import dev.tristim.files.image.FileCode;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.document.Claims;
import dev.tristim.files.internal.pdf.document.Inventory;
import dev.tristim.files.internal.pdf.document.OutputIntent;
import dev.tristim.files.internal.pdf.document.OutputIntents;
import dev.tristim.job.JobContext;
import dev.tristim.job.route.DeviceProfile;
import java.util.List;

/** Makes a converted PDF tell the truth about itself, and warns of what the conversion costs. */
record PdfFinish(
    JobContext context,
    Recipe recipe,
    DeviceProfile destination,
    PdfFile file,
    List<PdfPage> pages,
    Memory memory) {

  void run(OutputIntents intents, Inventory before) {
    warnOfInks(intents);
    intents.replaceBy(destination);
    List<String> removed =
        new Claims(file, memory).removeDoubtful(destination, context.supervisor());
    if (!removed.isEmpty()) {
      warn(
          FileCode.PDF_CLAIM_REMOVED,
          "it no longer claims to be %s, which may not hold after the conversion; check it with a preflight tool"
              .formatted(String.join(" or ", removed)));
    }
    List<PdfPage> transparent = pages.stream().filter(PdfPage::transparency).toList();
    if (destination.space().isInk() && !transparent.isEmpty()) {
      warn(
          FileCode.PDF_TRANSPARENCY,
          "the transparency on %s is now blended in inks, which can shift its colours"
              .formatted(PdfPage.name(transparent)));
    }

    if (before.signed()) {
      warn(
          FileCode.PDF_SIGNATURE_BROKEN,
          "its digital signature no longer holds; sign the result again");
    }
    if (file.wasEncrypted()) {
      warn(
          FileCode.PDF_DECRYPTED,
          "the result is not encrypted, so it has no limits on printing, copying or editing");
    }
    if (before.showsOtherFiles()) {
      warn(
          FileCode.PDF_ATTACHMENTS_KEPT,
          "it is a portfolio or an XFA form, whose real pages are in attached files that are not converted");
    }
  }

  /** DeviceCMYK may have been read as that of the wrong press. */
  private void warnOfInks(OutputIntents intents) {
    if (recipe.from() != null && recipe.from().space().equals(ColorSpace.CMYK)) {
      return;
    }
    List<PdfPage> inked =
        pages.stream()
            .filter(page -> page.spaces().stream().anyMatch(space -> space.endsWith("DeviceCMYK")))
            .toList();
    OutputIntent usual = intents.usual();
    List<PdfPage> odd = inked.stream().filter(page -> intents.differs(page.number() - 1)).toList();
    if (!odd.isEmpty()) {
      warn(
          FileCode.SOURCE_DOUBTFUL,
          "the output intent of %s differs from that of the other pages, and is not followed; convert such pages apart"
              .formatted(PdfPage.name(odd)));
    }
    if (usual != null
        && usual.profile() == null
        && !inked.isEmpty()
        && !recipe.assumed().containsKey(ColorSpace.CMYK)
        && !usual.isNamedBy(destination)) {
      warn(
          FileCode.SOURCE_DOUBTFUL,
          "its output intent is \"%s\", with no usable profile, so its CMYK is not converted from that press; name the press with --assume-cmyk"
              .formatted(usual.name()));
    }
  }

  private void warn(FileCode code, String text) {
    context.notices().accept(code.of(text));
  }
}
