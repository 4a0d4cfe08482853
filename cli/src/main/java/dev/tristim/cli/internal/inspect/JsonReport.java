package dev.tristim.cli.internal.inspect;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.tristim.cli.internal.inspect.measure.Figures;
import dev.tristim.cli.internal.inspect.measure.Patch;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelLayout;
import dev.tristim.files.convert.PdfPage;
import dev.tristim.files.convert.PdfSurvey;
import dev.tristim.files.format.ImageSurvey;
import dev.tristim.files.image.ChannelNames;
import dev.tristim.files.image.ImageHeader;
import dev.tristim.files.image.Resolution;
import dev.tristim.files.image.Tagging;
import dev.tristim.v1.ProfileField;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileTag;
import dev.tristim.v1.SpectralRange;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An inspection for programs. The shape is a promise, documented in docs/reference/inspect.md, so
 * every key is spelt here and none is derived from a class or a message.
 */
public final class JsonReport {
  private static final Pattern NOT_ASCII = Pattern.compile("[^\\n -~]+");

  private JsonReport() {}

  /** Returns one object in ASCII, so that neither a locale nor a terminal can change it. */
  public static String of(Inspection inspection) {
    ImageSurvey image = inspection.image();
    Subject subject = inspection.subject();
    PdfSurvey pdf = inspection.pdf();
    JsonObject json = new JsonObject();
    json.addProperty("source", inspection.source());
    json.addProperty(
        "kind",
        pdf != null
            ? "pdf"
            : subject == null || image != null ? "image" : subject.isLut() ? "lut" : "profile");
    json.add("warnings", strings(inspection.warnings()));
    json.add("notes", strings(inspection.notes()));
    json.add("notices", notices(inspection.notices()));
    json.add("image", image == null ? null : image(image, subject));
    json.add("pdf", pdf == null ? null : pdf(pdf));
    json.add("profile", subject == null ? null : profile(subject.info(), inspection.figures()));
    Gson gson =
        new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();
    return NOT_ASCII
        .matcher(gson.toJson(json))
        .replaceAll(
            run ->
                run.group().chars().mapToObj("\\\\u%04x"::formatted).collect(Collectors.joining()));
  }

  private static JsonArray notices(List<Notice> notices) {
    JsonArray array = new JsonArray();
    for (Notice notice : notices) {
      JsonObject json = new JsonObject();
      json.addProperty("code", notice.code());
      json.addProperty("severity", notice.severity().name());
      json.addProperty("text", notice.text());
      array.add(json);
    }
    return array;
  }

  private static JsonObject pdf(PdfSurvey pdf) {
    JsonObject json = new JsonObject();
    json.addProperty("version", pdf.version());
    json.add("claims", strings(pdf.claims()));
    json.addProperty("output_intent", pdf.outputIntent());
    json.addProperty("encrypted", pdf.encrypted());
    json.addProperty("signed", pdf.signed());
    json.add("pages", array(pdf.pages(), JsonReport::page));
    return json;
  }

  private static JsonObject page(PdfPage page) {
    JsonObject json = new JsonObject();
    json.addProperty("number", page.number());
    json.add("spaces", strings(page.spaces()));
    json.add("spots", strings(page.spots()));
    json.add("highest_ink", page.highestInk() == null ? null : measured(page.highestInk()));
    json.add(
        "lowest_resolution",
        page.lowestResolution() == null ? null : measured(page.lowestResolution()));
    json.addProperty("transparency", page.transparency());
    return json;
  }

  private static JsonObject image(ImageSurvey image, @Nullable Subject embedded) {
    ImageHeader header = image.header();
    PixelLayout layout = header.layout();
    JsonObject json = new JsonObject();
    json.addProperty("format", Words.constant(image.format(), ""));
    json.addProperty("pages", image.pages());
    json.addProperty("width", header.width());
    json.addProperty("height", header.height());
    json.addProperty("space", layout.space().name());
    json.addProperty("color_channels", layout.space().channels());
    json.addProperty(
        "sample_type", (header.depth().isFloat() ? "float" : "uint") + header.depth().bits());
    json.addProperty("alpha", Words.constant(layout.format().alpha(), ""));
    json.addProperty("extra_channels", layout.format().extraChannels());
    json.add("extra_channel_names", strings(ChannelNames.ofExtras(header)));
    json.add("resolution", resolution(header.placement().resolution()));
    json.addProperty("orientation", header.placement().orientation());
    json.addProperty(
        "tagging",
        switch (header.tagging()) {
          case Tagging.Embedded _ ->
              embedded == null
                  ? "unusable"
                  : embedded.fits(layout.space()) ? "embedded" : "mismatched";
          case Tagging.Named _ -> "named";
          case Tagging.Described _ -> "described";
          case Tagging.Untagged _ -> "untagged";
          case Tagging.Doubtful _ -> "doubtful";
          case Tagging.Unusable _ -> "unusable";
        });
    json.addProperty(
        "built_in", header.tagging() instanceof Tagging.Named it ? it.builtIn() : null);
    return json;
  }

  private static JsonElement resolution(@Nullable Resolution resolution) {
    if (resolution == null) {
      return JsonNull.INSTANCE;
    }
    JsonObject json = new JsonObject();
    json.add("x", measured(resolution.x()));
    json.add("y", measured(resolution.y()));
    json.addProperty("unit", resolution.absolute() ? "inch" : null);
    return json;
  }

  private static JsonObject profile(ProfileInfo info, Figures figures) {
    JsonObject json = new JsonObject();
    json.add("description", text(info.getDescription()));
    json.add("copyright", text(info.getCopyright()));
    json.add("name", text(info.getName()));
    json.addProperty("format", Words.format(info.getFormat()));
    json.add("version", text(info.getVersion()));
    json.add("class", text(info.getProfileClass()));
    json.add("sub_class", text(info.getSubClass()));
    json.add("id", text(info.getId()));
    json.add("icc_profile_id", text(info.getIccProfileId()));
    json.add("data_space", text(info.getDataSpace()));
    json.add("connection_space", text(info.getConnectionSpace()));
    json.add("spectral_space", text(info.getSpectralSpace()));
    json.add("spectral_range", range(info.getSpectralRange()));
    json.add("bispectral_range", range(info.getBispectralRange()));
    json.add("channel_names", strings(info.getChannelNamesList()));
    json.add("multiplex_channel_names", strings(info.getMultiplexChannelNamesList()));
    json.add("color_names", strings(info.getColorNamesList()));
    json.add("forward_intents", strings(Words.intents(info.getForwardIntentsList())));
    json.add("reverse_intents", strings(Words.intents(info.getReverseIntentsList())));
    json.add("transform_types", strings(Words.transformTypes(info.getTransformTypesList())));
    json.addProperty("embeds_v5", info.getEmbedsV5());
    json.add("white", patch(figures.white()));
    json.add("black", patch(figures.black()));
    Double inkSum = figures.highestInkSum();
    json.add("highest_ink_sum", inkSum == null ? null : measured(inkSum));
    json.add("header", array(info.getHeaderList(), JsonReport::field));
    json.add("tags", array(info.getTagsList(), JsonReport::tag));
    return json;
  }

  private static JsonElement range(SpectralRange range) {
    if (range.getBands() == 0) {
      return JsonNull.INSTANCE;
    }
    JsonObject json = new JsonObject();
    json.add("start_nm", stored(range.getStartNm()));
    json.add("end_nm", stored(range.getEndNm()));
    json.addProperty("bands", range.getBands());
    return json;
  }

  private static JsonElement patch(@Nullable Patch patch) {
    if (patch == null) {
      return JsonNull.INSTANCE;
    }
    JsonObject json = new JsonObject();
    json.add("lab", array(Arrays.stream(patch.lab()).boxed().toList(), JsonReport::measured));
    json.add("device", array(Arrays.stream(patch.device()).boxed().toList(), JsonReport::measured));
    return json;
  }

  private static JsonObject tag(ProfileTag tag) {
    JsonObject json = new JsonObject();
    json.add("signature", text(tag.getSignature()));
    json.add("name", text(tag.getName()));
    json.add("type", text(tag.getType()));
    json.addProperty("size", Integer.toUnsignedLong(tag.getSize()));
    json.add("summary", text(tag.getSummary()));
    json.addProperty("truncated", tag.getTruncated());
    json.add("fields", array(tag.getFieldsList(), JsonReport::field));
    json.add("children", array(tag.getChildrenList(), JsonReport::tag));
    return json;
  }

  private static JsonObject field(ProfileField field) {
    JsonObject json = new JsonObject();
    json.addProperty("name", field.getName());
    json.add("text", text(field.getText()));
    json.add("numbers", array(field.getNumbersList(), JsonReport::stored));
    json.add("data", text(Base64.getEncoder().encodeToString(field.getData().toByteArray())));
    return json;
  }

  private static JsonElement text(String text) {
    return text.isEmpty() ? JsonNull.INSTANCE : new JsonPrimitive(text);
  }

  private static JsonElement measured(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(Words.rounded(value, 4)) : JsonNull.INSTANCE;
  }

  /** JSON has no NaN or infinity, and a count should not read "3.0". */
  private static JsonElement stored(double value) {
    if (!Double.isFinite(value)) {
      return JsonNull.INSTANCE;
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? new JsonPrimitive((long) value) : new JsonPrimitive(value);
  }

  private static JsonArray strings(List<String> strings) {
    return array(strings, JsonPrimitive::new);
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> element) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(element.apply(item)));
    return array;
  }
}
