package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Profile;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.Streams;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.job.LinkOptions;
import dev.tristim.job.Messages;
import dev.tristim.job.route.DeviceProfile;
import java.util.List;
import java.util.SortedSet;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Takes a document's colours to the destination, as a printer expects. */
final class Converting implements Policy {
  private final ColorRules rules;
  private final Streams streams;
  private final DeviceSpace device;
  private final Sources sources;
  private final Links links;
  private final Links direct;
  private final Spots spots;
  private final TintTables tables;
  private @Nullable COSBase space;

  Converting(
      ColorRules rules, Streams streams, JobContext context, Memory memory, Notices notices) {
    this.rules = rules;
    this.streams = streams;
    DeviceProfile destination = rules.destination();
    device =
        DeviceSpace.withComponents(destination.space().channels())
            .filter(found -> found.model().equals(destination.space()))
            .orElseThrow(
                () ->
                    new JobException(
                        "a PDF can be converted to CMYK, RGB or grey, but %s is for %s"
                            .formatted(Messages.quote(destination.name()), destination.space())));

    links = new Links(rules.via(), destination, context, notices);
    direct = rules.via().isEmpty() ? links : new Links(List.of(), destination, context, notices);
    sources = new Sources(rules, links, notices);
    spots = new Spots(rules, sources, links, context, memory, notices);
    tables = new TintTables(streams, context.supervisor());
  }

  @Override
  public Recolored ofColors(StatedSpace stated, Rendering rendering, Use use) {
    if (stated == DeviceSpace.GRAY && keepsGray()) {
      return Recolored.keeping(
          stated, makesInks() ? gray -> 100 * (1.0 - gray[0]) : Recolored.NO_INKS);
    }
    ProfileSpace source = sources.of(stated);
    LinkOptions options = options(rendering);
    if (!isDestination(source)) {
      return switch (device) {
        case CMYK -> toPress(source, options, stated == DeviceSpace.GRAY ? Use.LINE_ART : use);
        case RGB, GRAY -> toScreen(source, options, use);
      };
    } else if (!makesInks() || !Separations.limitsOrSaves(options.inkRules())) {
      return Recolored.restating(stated, space(), inkSum());
    }
    ProfileSpace same = ProfileSpace.of(stated.stated(), stated.label(), rules.destination());
    return toPress(same, options, use);
  }

  /** Returns what holds the destination's own inks to the limit. */
  UnaryOperator<float[]> limited() {
    LinkOptions options =
        new LinkOptions(
            Intent.RELATIVE_COLORIMETRIC, false, InkRules.NONE.withTotalInkLimit(inkLimit()));
    return new Separations(direct, sources, rules.destination(), options, true, true).of(Use.IMAGE);
  }

  /** Returns whether DeviceCMYK is in the inks of the destination. */
  boolean ownsCmyk() {
    return makesInks() && isDestination(sources.of(DeviceSpace.CMYK));
  }

  private Recolored toPress(ProfileSpace source, LinkOptions options, Use use) {
    Separations ways =
        new Separations(
            links,
            sources,
            source.profile(),
            options,
            rules.via().isEmpty(),
            isDestination(source));
    UnaryOperator<float[]> way = ways.of(use);
    Recolored result = converting(source, way);
    return source.isPlain() && use == Use.IMAGE
        ? result.withEngine((in, out) -> links.open(source.profile(), ways.ofImages(), in, out))
        : result;
  }

  private Recolored toScreen(ProfileSpace source, LinkOptions options, Use use) {
    UnaryOperator<float[]> way = colors -> links.convert(source.profile(), options, colors);
    if (device == DeviceSpace.GRAY && source.model().isInk() && use != Use.IMAGE) {
      // Black text stays solid, where its colour would be a screen.
      return converting(
          source,
          cmyk ->
              Colors.split(
                  cmyk,
                  4,
                  1,
                  i ->
                      rules.via().isEmpty() && cmyk[4 * i] + cmyk[4 * i + 1] + cmyk[4 * i + 2] == 0,
                  black -> Colors.map(black, 4, 1, k -> new float[] {1 - k[3]}),
                  way));
    }
    Recolored result = converting(source, way);
    return source.isPlain()
        ? result.withEngine((in, out) -> links.open(source.profile(), options, in, out))
        : result;
  }

  private Recolored converting(ProfileSpace source, UnaryOperator<float[]> way) {
    return Recolored.converting(
        space(),
        device.components(),
        colors -> colors.length == 0 ? colors : way.apply(source.toProfile(source.clip(colors))),
        inkSum());
  }

  /** A press prints DeviceGray with its black ink, and a screen shows it as sRGB. */
  private boolean keepsGray() {
    return rules.via().isEmpty()
        && !sources.describesGray()
        && (space().equals(device.stated())
            || (device == DeviceSpace.GRAY
                && rules.destination().description().profileClass().equals("output")));
  }

  private boolean isDestination(ProfileSpace source) {
    return rules.via().isEmpty()
        && source.formula() == null
        && Sources.same(source.profile(), rules.destination());
  }

  private LinkOptions options(Rendering stated) {
    LinkOptions usual = LinkOptions.DEFAULT;
    return new LinkOptions(
        first(rules.intent(), stated.intent(), usual.intent()),
        first(
            rules.blackPointCompensation(),
            stated.blackPointCompensation(),
            usual.blackPointCompensation()),
        rules.inkRules());
  }

  private static <T> T first(@Nullable T given, @Nullable T stated, T usual) {
    return given != null ? given : stated != null ? stated : usual;
  }

  /**
   * Returns the space of the results. Only a press, and sRGB, need no profile to be shown right.
   */
  COSBase space() {
    if (space == null) {
      Profile profile = rules.destination().profile();
      if (makesInks()
          || profile.equals(Profile.builtIn(device == DeviceSpace.RGB ? "srgb" : "gray"))) {
        space = device.stated();
      } else {
        COSDictionary entries = new COSDictionary();
        entries.setInt(COSName.N, device.components());
        space = new COSArray(List.of(COSName.ICCBASED, streams.create(entries, profile.bytes())));
      }
    }
    return space;
  }

  private ToDoubleFunction<float[]> inkSum() {
    return makesInks() ? Colors::percent : Recolored.NO_INKS;
  }

  @Override
  public Recolored ofInks(InkSpace stated, Use use, Inner inner) {
    return new Inks(this, spots, new InkSpaceWriter(this, tables, inner), inner)
        .recolor(stated, use);
  }

  @Override
  public @Nullable COSBase blendingSpace(StatedSpace stated) {
    // A grey group shows its content in grey, whatever that is stated in.
    boolean gray = ColorSpace.GRAY.equals(stated.model()) && device != DeviceSpace.GRAY;
    COSBase result = gray ? COSName.DEVICEGRAY : space();
    return result.equals(stated.stated()) && !stated.isSubstituted() ? null : result;
  }

  @Override
  public boolean makesInks() {
    return device.isDeviceCmyk();
  }

  @Override
  public double inkLimit() {
    return rules.inkRules().totalInkLimit();
  }

  @Override
  public Policy forMasks() {
    return new Luminosity();
  }

  @Override
  public void finish(SortedSet<String> found) {
    spots.finish(found);
  }

  @Override
  public void close() {
    try (direct) {
      links.close();
    }
  }
}
