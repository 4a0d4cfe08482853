package dev.tristim.files.convert;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.tristim.engine.InkRuleCost;
import dev.tristim.engine.Notice;
import dev.tristim.files.format.ImageFormat;
import dev.tristim.files.image.Depth;
import dev.tristim.files.image.Resolution;
import dev.tristim.job.route.DeviceProfile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what a conversion did, in the JSON form of the contract's FileReport. */
public final class JsonReport {
  /** A file of many pages can have a notice for each. */
  private static final int MAX_NOTICES = 500;

  private static final int MAX_TEXT_CHARS = 2000;

  /** Keeps the report within the 4 MiB that a gRPC client takes. */
  private static final int MAX_SPOT_CHARS = 500_000;

  private JsonReport() {}

  /** Returns one object, on one line. */
  public static String of(Outcome outcome, List<Notice> notices) {
    JsonObject json = new JsonObject();
    JsonArray profiles = new JsonArray();
    outcome.profiles().forEach(name -> profiles.add(cut(name)));
    json.add("profiles", profiles);
    Outcome.FirstPage first = outcome.firstPage();
    addProfile(json, "source", first.source());
    json.addProperty("sourceChoice", "SOURCE_CHOICE_" + first.choice());
    addProfile(json, "destination", first.destination());
    addPage(json, first);
    json.addProperty("pages", outcome.pages());
    Outcome.Ink ink = outcome.ink();
    if (ink != null) {
      json.addProperty("highestInk", rounded(ink.highest()));
      if (ink.pixels() > 0) {
        json.addProperty("meanInk", rounded(ink.mean()));
      }
    }
    Outcome.Gamut gamut = outcome.gamut();
    if (gamut != null) {
      json.addProperty(
          "outOfGamut", rounded(100.0 * gamut.outside() / Math.max(1, gamut.measured())));
    }
    InkRuleCost cost = outcome.inkRuleCost();
    if (cost != null) {
      JsonObject shifts = new JsonObject();
      shifts.addProperty("mean", rounded(cost.mean()));
      shifts.addProperty("largest", rounded(cost.largest()));
      json.add("inkRuleCost", shifts);
    }
    json.add("notices", notices(notices));
    if (!outcome.pdfPages().isEmpty()) {
      json.add("pdfPages", pdfPages(outcome.pdfPages()));
    }
    return json.toString();
  }

  private static void addProfile(JsonObject json, String key, @Nullable DeviceProfile profile) {
    if (profile != null) {
      JsonObject used = new JsonObject();
      used.addProperty("id", profile.profile().id());
      used.addProperty("description", cut(profile.name()));
      json.add(key, used);
    }
  }

  private static void addPage(JsonObject json, Outcome.FirstPage page) {
    json.addProperty("format", page.format().extension());
    json.addProperty("space", page.layout().space().name());
    if (page.format() == ImageFormat.PDF) {
      return;
    }
    json.addProperty("depth", Depth.of(page.layout()).bits());
    json.addProperty("width", page.width());
    json.addProperty("height", page.height());
    json.addProperty("orientation", page.placement().orientation());
    Resolution resolution = page.placement().resolution();
    if (resolution != null && resolution.absolute()) {
      json.addProperty("xResolution", rounded(resolution.x()));
      json.addProperty("yResolution", rounded(resolution.y()));
    }
  }

  private static JsonArray pdfPages(List<PdfPage> pages) {
    JsonArray array = new JsonArray();
    int spotChars = 0;
    for (PdfPage page : pages) {
      JsonObject json = new JsonObject();
      json.addProperty("number", page.number());
      JsonArray spaces = new JsonArray();
      page.spaces().forEach(spaces::add);
      json.add("spaces", spaces);
      JsonArray spots = new JsonArray();
      for (String spot : page.spots()) {
        if (spotChars < MAX_SPOT_CHARS) {
          spots.add(cut(spot));
          spotChars += cut(spot).length() + 1;
        }
      }
      json.add("spots", spots);
      if (page.highestInk() != null) {
        json.addProperty("highestInk", rounded(page.highestInk()));
      }
      if (page.lowestResolution() != null) {
        json.addProperty("lowestResolution", rounded(page.lowestResolution()));
      }
      json.addProperty("transparency", page.transparency());
      array.add(json);
    }
    return array;
  }

  /** Past the limit, the first of each kind is still listed. */
  private static JsonArray notices(List<Notice> notices) {
    JsonArray array = new JsonArray();
    Set<String> listed = new HashSet<>();
    for (Notice notice : notices) {
      if (listed.add(notice.code()) || array.size() < MAX_NOTICES) {
        JsonObject json = new JsonObject();
        json.addProperty("code", notice.code());
        json.addProperty("severity", "SEVERITY_" + notice.severity());
        json.addProperty("text", cut(notice.text()));
        array.add(json);
      }
    }
    return array;
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT_CHARS ? text : text.substring(0, MAX_TEXT_CHARS) + "...";
  }

  private static double rounded(double value) {
    return Math.round(value * 100) / 100.0;
  }
}
