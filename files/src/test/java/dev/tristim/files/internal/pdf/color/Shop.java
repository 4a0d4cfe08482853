package dev.tristim.files.internal.pdf.color;

import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.InkRules;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.files.internal.io.Memory;
import dev.tristim.files.internal.pdf.cos.PdfFile;
import dev.tristim.files.testing.MadePdf;
import dev.tristim.job.Converter;
import dev.tristim.job.EngineConverter;
import dev.tristim.job.JobContext;
import dev.tristim.job.ParallelConverter;
import dev.tristim.job.StripStream;
import dev.tristim.job.route.DeviceProfile;
import dev.tristim.job.route.RouteStep;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.assertj.core.data.Offset;
import org.jspecify.annotations.Nullable;

/** Spaces stated as text, the options of a job, and what its separator then says and asks for. */
final class Shop {
  static final DeviceProfile FOGRA = DeviceProfile.builtIn("fogra39");
  static final DeviceProfile SWOP = DeviceProfile.builtIn("swop2006");
  static final Offset<Float> CLOSE = Offset.offset(0.002f);

  /** Links with ink rules are made once for all tests. */
  private static final Converter ENGINE = new ParallelConverter(Runnable::run, 64 << 20);

  final MadePdf pdf = new MadePdf();
  final List<Notice> notices = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  DeviceProfile to = FOGRA;
  List<RouteStep> via = List.of();
  @Nullable DeviceProfile from;
  @Nullable DeviceProfile outputIntent;
  Map<ColorSpace, DeviceProfile> assumed = Map.of();
  @Nullable Intent intent;
  InkRules inkRules = InkRules.NONE;
  boolean convertSpots;
  List<String> keptSpots = List.of();
  String named = "";
  private @Nullable Separator separator;

  /** Reads spaces of one file, with a new separator. */
  List<Space> spaces(String... stated) {
    String all = pdf.add("[" + String.join(" ", stated) + "]");
    String resources = pdf.add("<</ColorSpace<<" + named + ">>>>");
    PdfFile file = pdf.page("", "").open();
    Converter watched =
        new EngineConverter() {
          @Override
          public StripStream open(Link link, PixelFormat input, PixelFormat output) {
            links.add(link);
            return ENGINE.open(link, input, output);
          }
        };
    JobContext context =
        new JobContext(Profile::builtIn, watched, () -> 80 << 20, () -> {}, notices::add);
    ColorRules rules =
        new ColorRules(
            via, to, from, assumed, outputIntent, intent, null, inkRules, convertSpots, keptSpots);
    separator = Separator.of(rules, file.streams(), context, new Memory(context.memory()));
    return ((COSArray) MadePdf.object(file, all))
        .toList().stream()
            .map(each -> separator().space(each, (COSDictionary) MadePdf.object(file, resources)))
            .toList();
  }

  Space space(String stated) {
    return spaces(stated).getFirst();
  }

  Separator separator() {
    return Objects.requireNonNull(separator);
  }

  Recoloring recoloring(String stated, Use use) {
    Space space = space(stated);
    return separator().recoloring(space, Rendering.UNSTATED, use);
  }

  float[] convert(String stated, Use use, float... colors) {
    return recoloring(stated, use).convert(colors);
  }

  /** Reads the space of a result as a viewer would. */
  StatedSpace written(Recoloring recoloring) {
    return (StatedSpace) separator().space(recoloring.space(), null);
  }

  String iccBased(String entries, byte[] profile) {
    return "[/ICCBased " + pdf.stream(entries, profile) + "]";
  }

  String calculator(int inputs, String range, String program) {
    return pdf.stream(
        "/FunctionType 4/Domain[%s]/Range[%s]".formatted("0 1 ".repeat(inputs), range), program);
  }

  List<String> codes() {
    return notices.stream().map(Notice::code).toList();
  }

  boolean madeLinkWithRules() {
    return links.stream().anyMatch(link -> !link.inkRules().equals(InkRules.NONE));
  }

  static float[] engine(String source, float... colors) {
    return engine(Link.of(Profile.builtIn(source), FOGRA.profile()), colors);
  }

  static float[] engine(Link link, float... colors) {
    ByteBuffer in = ByteBuffer.allocate(4 * colors.length).order(ByteOrder.LITTLE_ENDIAN);
    in.asFloatBuffer().put(colors);
    try (StripStream stream = ENGINE.open(link, PixelFormat.FLOAT32, PixelFormat.FLOAT32)) {
      byte[] out = stream.convert(in.array());
      float[] results = new float[out.length / 4];
      ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(results);
      return results;
    }
  }

  static double[] lab(DeviceProfile device, float... color) {
    Link link = Link.of(device.profile(), Profile.builtIn("lab"));
    float[] lab = engine(link.withIntent(Intent.RELATIVE_COLORIMETRIC), color);
    return new double[] {lab[0], lab[1], lab[2]};
  }

  static double sum(float[] inks) {
    return 100 * IntStream.range(0, inks.length).mapToDouble(i -> inks[i]).sum();
  }
}
