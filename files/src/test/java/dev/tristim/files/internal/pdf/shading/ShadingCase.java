package dev.tristim.files.internal.pdf.shading;

import dev.tristim.engine.InkRules;
import dev.tristim.engine.Notice;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.color.ColorRules;
import dev.tristim.files.internal.pdf.color.Rendering;
import dev.tristim.files.internal.pdf.color.Separator;
import dev.tristim.files.internal.pdf.color.Use;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.internal.pdf.shading.Shadings.Converted;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.job.JobContext;
import dev.tristim.job.route.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.AfterEach;

/** Converts made shadings for FOGRA39, and tells what the engine makes of single colours. */
abstract class ShadingCase {
  final MadePdf pdf = new MadePdf();
  final List<Notice> notices = new ArrayList<>();
  InkRules inkRules = InkRules.NONE;
  PdfFile file;
  Separator separator;
  Shadings shadings;
  COSDictionary original;

  Converted convert(String reference) {
    JobContext context = MadePdf.context(notices::add);
    Memory memory = new Memory(context.memory());
    file = pdf.page("", "").open();
    ColorRules rules =
        new ColorRules(
            List.of(),
            DeviceProfile.builtIn("fogra39"),
            null,
            Map.of(),
            null,
            null,
            null,
            inkRules,
            false,
            List.of());
    separator = Separator.of(rules, file.streams(), context, memory);
    shadings = new Shadings(file.streams(), context, memory);
    original = (COSDictionary) MadePdf.object(file, reference);
    return shadings.convert(original, null, separator, Rendering.UNSTATED);
  }

  float[] inks(double red, double green, double blue) {
    return separator
        .recoloring(separator.space(COSName.DEVICERGB, null), Rendering.UNSTATED, Use.IMAGE)
        .convert(new float[] {(float) red, (float) green, (float) blue});
  }

  static double total(float[] inks) {
    return 100.0 * (inks[0] + inks[1] + inks[2] + inks[3]);
  }

  @AfterEach
  void close() {
    separator.close();
    file.close();
  }
}
