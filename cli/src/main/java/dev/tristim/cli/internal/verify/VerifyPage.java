package dev.tristim.cli.internal.verify;

import dev.tristim.cli.internal.inspect.measure.Curve;
import dev.tristim.cli.internal.inspect.measure.Point;
import dev.tristim.cli.internal.inspect.page.Chart;
import dev.tristim.cli.internal.inspect.page.Html;
import dev.tristim.cli.internal.inspect.page.Page;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.Notice;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.Step;
import dev.tristim.engine.Transform;
import dev.tristim.v1.PrintPatch;
import dev.tristim.v1.PrintTint;
import dev.tristim.v1.Verdict;
import dev.tristim.v1.VerifyPrintResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A checked print as one HTML page, which needs no script and no other file. */
public final class VerifyPage {
  private static final int SWATCHES = 12;
  private static final int CURVE_POINTS = 200;
  private static final String STYLE =
      """
      .pass,.fail{font-size:1.15rem;font-weight:600;padding:.5rem .8rem;border-left:4px solid}
      .pass{color:#14602c;background:#e7f6ec}
      .fail,.failed td{color:#a01818;background:#fdecec;font-weight:600}
      table{max-width:44rem}
      tr>:nth-child(4){text-align:right}
      """;

  private VerifyPage() {}

  public static String of(Findings findings, List<Notice> notices) {
    VerifyPrintResponse result = findings.result();
    List<String> warnings =
        notices.stream()
            .filter(n -> n.severity() != Notice.Severity.NOTE)
            .map(Notice::text)
            .toList();
    return Page.head(findings.title(), STYLE)
        + Html.element("h1", findings.title())
        + "<p class=\"%s\">%s</p>\n"
            .formatted(result.getPassed() ? "pass" : "fail", Html.escape(findings.verdict()))
        + Html.element("p", findings.scope() + ". This report is no certification.")
        + (warnings.isEmpty() ? "" : Html.section("Warnings", Html.list("warnings", warnings)))
        + Html.section("Checks", checks(result))
        + Html.section("Plots", "<div class=\"plots\">" + plots(result) + "</div>")
        + Html.section(
            "Furthest patches",
            Html.element(
                    "p",
                    "The reference is on the left and the print on the right, as near as sRGB shows them.")
                + swatches(findings))
        + "</body>\n</html>\n";
  }

  private static String checks(VerifyPrintResponse result) {
    return "<table><thead>"
        + Html.row("th", Findings.CHECK_HEADERS.toArray(String[]::new))
        + "</thead><tbody>"
        + Html.join(
            result.getChecksList(),
            check ->
                Html.row("td", Findings.cells(check).toArray(String[]::new))
                    .replace(
                        "<tr>",
                        check.getVerdict() == Verdict.VERDICT_FAILED
                            ? "<tr class=\"failed\">"
                            : "<tr>"))
        + "</tbody></table>";
  }

  private static String plots(VerifyPrintResponse result) {
    List<PrintPatch> grays = result.getGraysList().reversed();
    return spread(result)
        + (grays.size() < 2
            ? ""
            : Chart.lines(
                "Grey balance",
                "L* of the reference",
                "Print less reference",
                -2,
                2,
                List.of(cast("a*", 1, grays), cast("b*", 2, grays))))
        + Html.join(
            result.getTintsList().stream()
                .collect(
                    Collectors.groupingBy(
                        PrintTint::getInk, LinkedHashMap::new, Collectors.toList()))
                .entrySet(),
            ink ->
                Chart.lines(
                    "Tone value increase, " + ink.getKey(),
                    "Tint, %",
                    "Increase, points",
                    0,
                    20,
                    List.of(
                        increase("Print", ink.getValue(), PrintTint::getMeasured),
                        increase("Reference", ink.getValue(), PrintTint::getReference))));
  }

  private static String spread(VerifyPrintResponse result) {
    double[] sorted =
        result.getPatchesList().stream().mapToDouble(PrintPatch::getDe2000).sorted().toArray();
    Curve curve =
        Curve.of(
            "All patches",
            CURVE_POINTS + 1,
            i ->
                new Point(
                    100.0 * i / CURVE_POINTS,
                    sorted[Math.max(0, Math.ceilDiv(i * sorted.length, CURVE_POINTS) - 1)]));
    return Chart.lines(
        "Colour difference", "Patches within it, %", "Delta E2000", 0, 1, List.of(curve));
  }

  private static Curve cast(String name, int axis, List<PrintPatch> grays) {
    return new Curve(
        name,
        grays.stream()
            .map(
                gray ->
                    new Point(
                        gray.getReference(0), gray.getMeasured(axis) - gray.getReference(axis)))
            .toList());
  }

  /** The paper and the solid have no increase, by definition. */
  private static Curve increase(
      String name, List<PrintTint> tints, ToDoubleFunction<PrintTint> value) {
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
    tints.forEach(tint -> points.add(new Point(tint.getNominal(), value.applyAsDouble(tint))));
    points.add(new Point(100, 0));
    return new Curve(name, points);
  }

  private static String swatches(Findings findings) {
    Transform toScreen =
        Transform.compile(
            Link.of(List.of(Step.of(Profile.builtIn("lab")), Step.of(Profile.builtIn("srgb"))))
                .withIntent(Intent.RELATIVE_COLORIMETRIC),
            PixelFormat.FLOAT32,
            PixelFormat.of(SampleType.UINT8));
    return "<ul class=\"swatches\">"
        + Html.join(
            findings.worst(SWATCHES),
            patch ->
                "<li><svg aria-hidden=\"true\">"
                    + half("0", patch.getReferenceList(), toScreen)
                    + half("50%", patch.getMeasuredList(), toScreen)
                    + "</svg>"
                    + Html.escape(patch.getId() + ": " + Findings.fixed(patch.getDe2000()))
                    + Html.element("small", findings.device(patch))
                    + Html.element(
                        "small", "Reference " + Findings.numbers(patch.getReferenceList(), 1))
                    + Html.element("small", "Print " + Findings.numbers(patch.getMeasuredList(), 1))
                    + "</li>")
        + "</ul>";
  }

  private static String half(String x, List<Double> lab, Transform toScreen) {
    ByteBuffer pixel = ByteBuffer.allocate(3 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    lab.forEach(value -> pixel.putFloat(value.floatValue()));
    return "<rect x=\"%s\" width=\"50%%\" height=\"100%%\" fill=\"#%s\"/>"
        .formatted(x, HexFormat.of().formatHex(toScreen.apply(pixel.array())));
  }
}
