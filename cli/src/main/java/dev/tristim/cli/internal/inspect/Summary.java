package dev.tristim.cli.internal.inspect;

import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.convert.PdfPage;
import dev.tristim.files.convert.PdfSurvey;
import dev.tristim.files.format.ImageSurvey;
import dev.tristim.files.image.ChannelNames;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.Tagging;
import dev.tristim.v1.Intent;
import dev.tristim.v1.ProfileField;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.SpectralRange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The facts that lead the text and the page, as labelled rows. Its text is not yet escaped. */
public final class Summary {
  private static final int MAX_NAMES = 16;
  private static final List<String> ORIENTATIONS =
      List.of(
          "upright",
          "mirror left to right to view",
          "turn 180 degrees to view",
          "mirror top to bottom to view",
          "mirror left to right and turn 90 degrees anticlockwise to view",
          "turn 90 degrees clockwise to view",
          "mirror left to right and turn 90 degrees clockwise to view",
          "turn 90 degrees anticlockwise to view");

  private final String title;
  private final Map<String, String> rows = new LinkedHashMap<>();

  private Summary(String title) {
    this.title = title;
  }

  /**
   * Returns those of a PDF, one for the image and one for the profile or LUT, as far as there are
   * such.
   */
  public static List<Summary> of(Inspection inspection) {
    List<Summary> summaries = new ArrayList<>();
    ImageSurvey image = inspection.image();
    Subject subject = inspection.subject();
    PdfSurvey pdf = inspection.pdf();
    if (pdf != null) {
      summaries.add(new Summary("PDF").pdf(pdf));
      Summary pages = new Summary("Pages");
      PdfPage.rows(pdf.pages()).forEach(pages::add);
      summaries.add(pages);
    }
    if (image != null) {
      summaries.add(new Summary("Image").image(image));
    }
    if (subject != null) {
      String title = image != null ? "Embedded profile" : subject.isLut() ? "LUT" : "Profile";
      summaries.add(new Summary(title).profile(subject, inspection.figures()));
    }
    return summaries;
  }

  public String title() {
    return title;
  }

  public Map<String, String> rows() {
    return rows;
  }

  private Summary pdf(PdfSurvey pdf) {
    add("Version", pdf.version());
    add("Pages", String.valueOf(pdf.pages().size()));
    add("Claims", pdf.claims().isEmpty() ? "none" : String.join(", ", pdf.claims()));
    add("Output intent", Objects.requireNonNullElse(pdf.outputIntent(), "none"));
    add("Encrypted", pdf.encrypted() ? "yes, with no password to open it" : "");
    add("Signed", pdf.signed() ? "yes" : "");
    return this;
  }

  private Summary image(ImageSurvey image) {
    ImageHeader header = image.header();
    PixelLayout layout = header.layout();
    add("Format", image.format().name());
    if (image.pages() > 1) {
      add("Pages", image.pages() + ", of which this is the first");
    }
    add("Size", header.width() + " x " + header.height() + " pixels");
    add(
        "Samples",
        layout.space()
            + ", read as "
            + header.depth().bits()
            + (header.depth().isFloat() ? "-bit floats" : " bits"));
    add("Alpha", Words.constant(layout.format().alpha(), ""));
    List<String> extras = ChannelNames.ofExtras(header);
    String named = extras.isEmpty() ? "" : " (" + String.join(", ", extras) + ")";
    add(
        "Extra channels",
        layout.format().extraChannels() == 0 ? "none" : layout.format().extraChannels() + named);
    add("Resolution", resolution(header));
    int orientation = header.placement().orientation();
    add("Orientation", orientation + " (" + ORIENTATIONS.get(orientation - 1) + ")");
    add(
        "Tagged",
        switch (header.tagging()) {
          case Tagging.Embedded it -> "by an embedded profile of " + it.profile().length + " bytes";
          case Tagging.Named it -> "as " + it.builtIn() + ", going by " + it.means();
          case Tagging.Described it -> "in numbers, by " + it.means();
          case Tagging.Untagged _ -> "no";
          case Tagging.Doubtful _ -> "doubtfully: see the warnings";
          case Tagging.Unusable _ -> "unusably: see the warnings";
        });
    return this;
  }

  private static String resolution(ImageHeader header) {
    Resolution resolution = header.placement().resolution();
    if (resolution == null) {
      return "not given";
    }
    String both = Words.number(resolution.x(), 2) + " x " + Words.number(resolution.y(), 2);
    return !resolution.absolute()
        ? both + ", with no unit"
        : "%s pixels per inch (%s x %s mm)"
            .formatted(
                both,
                Words.number(25.4 * header.width() / resolution.x(), 1),
                Words.number(25.4 * header.height() / resolution.y(), 1));
  }

  private Summary profile(Subject subject, Figures figures) {
    ProfileInfo info = subject.info();
    add("Description", info.getDescription());
    add("Name", info.getName());
    add("Format", format(info) + " " + info.getVersion());
    add("Class", info.getProfileClass());
    add("Sub-class", info.getSubClass());
    add(subject.isLink() ? "Input space" : "Data space", info.getDataSpace());
    add("Channels", names(info.getChannelNamesList()));
    add(subject.isLink() ? "Output space" : "Connection space", info.getConnectionSpace());
    add("Spectra", info.getSpectralSpace() + range(", ", info.getSpectralRange()));
    add("Incident light", range("", info.getBispectralRange()));
    add("Multiplex channels", names(info.getMultiplexChannelNamesList()));
    add("Named colours", names(info.getColorNamesList()));
    add("SHA-256", info.getId());
    add("ICC profile ID", info.getIccProfileId());
    if (!subject.isLut()) {
      add("Forward intents", intents(info.getForwardIntentsList()));
      add("Reverse intents", intents(info.getReverseIntentsList()));
    }
    List<String> types = Words.transformTypes(info.getTransformTypesList());
    add("Transform types", types.equals(List.of("default")) ? "" : names(types));
    add("Embeds", info.getEmbedsV5() ? "an iccMAX profile" : "");
    figures(subject, figures);
    add("Copyright", info.getCopyright());
    return this;
  }

  private void figures(Subject subject, Figures figures) {
    if (figures.white() != null) {
      String label = subject.isPrinter() ? "Paper white" : "White";
      add(label, Words.lab(figures.white().lab()) + " (absolute)");
    }
    if (figures.black() != null) {
      add("Black point", Words.lab(figures.black().lab()) + " (relative to white)");
    }
    if (figures.highestInkSum() != null) {
      add("Highest ink sum", Words.number(figures.highestInkSum(), 0) + " %");
    }
  }

  private static String format(ProfileInfo info) {
    return switch (info.getFormat()) {
      case FILE_FORMAT_ICC -> info.getVersion().startsWith("5") ? "iccMAX" : "ICC";
      case FILE_FORMAT_CLF -> "Common LUT Format";
      case FILE_FORMAT_CUBE -> ".cube";
      default -> "unknown";
    };
  }

  private static String intents(List<Intent> intents) {
    return intents.isEmpty() ? "none" : names(Words.intents(intents));
  }

  private static String range(String prefix, SpectralRange range) {
    return range.getBands() == 0
        ? ""
        : "%s%s to %s nm in %s bands"
            .formatted(
                prefix,
                Words.number(range.getStartNm(), 2),
                Words.number(range.getEndNm(), 2),
                range.getBands());
  }

  private static String names(List<String> names) {
    return names.size() <= MAX_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 4)) + " and " + (names.size() - 4) + " more";
  }

  private void add(String label, String value) {
    if (!value.isBlank()) {
      rows.put(label, value.strip());
    }
  }

  /** Returns the names and values of those fields of the header that are set. */
  public static List<Map.Entry<String, String>> header(ProfileInfo info) {
    return info.getHeaderList().stream()
        .map(field -> Map.entry(field.getName(), field(field)))
        .filter(row -> !row.getValue().isBlank())
        .toList();
  }

  private static String field(ProfileField field) {
    return !field.getText().isEmpty()
        ? field.getText()
        : names(field.getNumbersList().stream().map(value -> Words.number(value, 5)).toList());
  }
}
