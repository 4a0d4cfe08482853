package dev.tristim.cli.internal.inspect.page;

import dev.tristim.cli.internal.inspect.Words;
import dev.tristim.cli.internal.inspect.measure.Curve;
import dev.tristim.cli.internal.inspect.measure.Gamut;
import dev.tristim.cli.internal.inspect.measure.Point;
import dev.tristim.cli.internal.inspect.measure.Probe;
import dev.tristim.cli.internal.inspect.measure.Ramps;
import dev.tristim.cli.internal.inspect.measure.Solids;
import dev.tristim.cli.internal.inspect.measure.Subject;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Chooses the plots that suit a profile, and draws each that can be made. */
final class Plots {
  private static final List<Integer> LIGHTNESSES = List.of(20, 35, 50, 65, 80, 90);
  private static final double SRGB_REACH = 115;
  private static final String OWN = "fill=\"#0072b2\" fill-opacity=\".18\" stroke=\"#0072b2\"";
  private static final String SRGB = "fill=\"none\" stroke=\"#555\" stroke-dasharray=\"4 3\"";

  private final TristimClient client;
  private final Probe probe;
  private final Subject subject;
  private final Ramps ramps;
  private final StringBuilder markup = new StringBuilder();

  private Plots(TristimClient client, Probe probe) {
    this.client = client;
    this.probe = probe;
    this.subject = probe.subject();
    this.ramps = new Ramps(probe);
  }

  /** Returns sections of the page. The probe's notes tell of those that could not be made. */
  static String of(TristimClient client, Probe probe) {
    Plots plots = new Plots(client, probe);
    plots.choose();
    return plots.markup.toString();
  }

  private void choose() {
    ProfileInfo info = subject.info();
    boolean mixes = subject.isDevice() && subject.channels() > 1;
    boolean named = info.getColorNamesCount() > 0;
    boolean inks = subject.isPress() || (subject.isPrinter() && !mixes);
    add(mixes, "Gamut", this::gamut);
    add(mixes || named, named ? "Named colours" : "Primaries", this::swatches);
    add(subject.isDevice() && !subject.isPress(), "Curves", this::deviceCurves);
    add(inks, "Ink ramps", this::inkRamps);
    add(
        subject.isLut() || (subject.isLink() && subject.hasColorants()),
        "Curves",
        this::linkCurves);
    add(info.getProfileClass().equals("abstract"), "Curves", this::abstractCurves);
    add(
        (subject.isDevice() || named) && !info.getSpectralSpace().isEmpty(),
        "Spectra",
        this::spectra);
    List<String> viewing = ViewingCharts.of(info);
    add(
        !viewing.isEmpty(),
        "Viewing conditions",
        () -> figures("As the tag svcn has them.", viewing));
  }

  private void add(boolean applies, String title, Supplier<String> content) {
    if (applies) {
      probe
          .attempt("the section \"" + title + "\"", content)
          .ifPresent(made -> markup.append(Html.section(title, made)));
    }
  }

  private static String figures(String explanation, List<String> charts) {
    return Html.element("p", explanation)
        + "<div class=\"plots\">"
        + String.join("", charts)
        + "</div>";
  }

  private String gamut() {
    ProfileRef srgb = Profiles.named("srgb");
    Gamut own = Gamut.of(probe);
    Gamut usual = Gamut.of(new Probe(client, new Subject(srgb, client.describeProfile(srgb))));
    List<List<List<Point>>> slices = LIGHTNESSES.stream().map(own::slice).toList();
    DoubleStream reach =
        slices.stream()
            .flatMap(List::stream)
            .flatMap(List::stream)
            .flatMapToDouble(point -> DoubleStream.of(1.05 * point.x(), 1.05 * point.y()));
    Axis axis = Axis.covering("a*", -SRGB_REACH, SRGB_REACH, reach);
    List<String> charts = new ArrayList<>();
    for (int i = 0; i < slices.size(); i++) {
      charts.add(
          Chart.square("L* " + LIGHTNESSES.get(i), axis, axis.labelled("b*"))
              .shapes("This profile", OWN, slices.get(i))
              .shapes("sRGB", SRGB, usual.slice(LIGHTNESSES.get(i)))
              .markup());
    }
    return figures(
        "The colours that device values reach, "
            + colorimetry()
            + (subject.isPress() ? " No ink limit is applied." : "")
            + (subject.channels() > Gamut.MAX_FULL_CHANNELS
                ? " At most four channels are mixed at a time."
                : ""),
        charts);
  }

  private String colorimetry() {
    return subject.plotIntent() == Probe.ABSOLUTE
        ? "in absolute colorimetry."
        : "relative to white.";
  }

  private String swatches() {
    List<Solids.Swatch> swatches = new Solids(probe).swatches();
    String part = part(swatches.size());
    return Html.element("p", part + "Lab is absolute, under D50. Each patch is clipped to sRGB.")
        + "<ul class=\"swatches\">"
        + Html.join(
            swatches,
            swatch ->
                "<li><svg aria-hidden=\"true\"><rect width=\"100%%\" height=\"100%%\" fill=\"%s\"/></svg>%s%s</li>"
                    .formatted(
                        swatch.rgb(),
                        Html.element("b", swatch.name()),
                        Html.element("small", Words.lab(swatch.lab()))))
        + "</ul>";
  }

  private String part(int shown) {
    int names = subject.info().getColorNamesCount();
    return shown < names ? shown + " of " + names + " colours. " : "";
  }

  private String deviceCurves() {
    String across = "Device value (%)";
    List<Curve> lab = ramps.equalChannels();
    return figures(
        "Measured through the whole profile, " + colorimetry(),
        List.of(
            Chart.lines(
                "Tone response", across, "Light (% of range)", 0, 100, ramps.toneResponse()),
            Chart.lines("Lightness of equal values", across, "L*", 0, 100, lab.subList(0, 1)),
            Chart.lines("Cast of equal values", across, "a*, b*", -2, 2, lab.subList(1, 3))));
  }

  private String inkRamps() {
    List<String> charts = new ArrayList<>();
    List<Curve> increase = ramps.toneValueIncrease();
    charts.add(
        Chart.lines("Tone value increase", "Tint (%)", "Increase (points)", 0, 10, increase));
    String explanation =
        subject.isProcess() || subject.channels() == 1
            ? "Tone values are colorimetric, so they differ a little from a densitometer's."
            : "Tone values are spot colour tone values (SCTV).";
    List<Curve> inks =
        subject.separates()
            ? probe.attempt("the grey separation", ramps::graySeparation).orElse(List.of())
            : List.of();
    if (!inks.isEmpty()) {
      String across = "L* of the grey";
      charts.add(
          Chart.lines(
              "Grey separation", across, "Ink (%)", 0, 100, inks.subList(0, inks.size() - 1)));
      charts.add(
          Chart.lines("Ink sum of greys", across, "Ink (%)", 0, 100, List.of(inks.getLast())));
      explanation += " Greys are separated by relative intent, with no black point compensation.";
    }
    return figures(explanation, charts);
  }

  private String linkCurves() {
    List<String> charts = new ArrayList<>(List.of(linkChart("All inputs equal", -1)));
    for (int input = 0; subject.channels() > 1 && input < subject.channels(); input++) {
      charts.add(linkChart(subject.info().getChannelNames(input) + " alone", input));
    }
    return figures("Each output of the whole file, for inputs from zero to full scale.", charts);
  }

  private String linkChart(String title, int input) {
    String up = subject.info().getConnectionSpace().equals("Lab") ? "Output" : "Output (%)";
    return Chart.lines(title, "Input (%)", up, 0, 100, ramps.linkOutputs(input));
  }

  private String abstractCurves() {
    return figures(
        "What the profile makes of neutrals.",
        List.of(
            Chart.lines("Neutrals", "L* of the input", "Output", 0, 100, ramps.editedNeutrals())));
  }

  private String spectra() {
    List<Curve> spectra = new Solids(probe).spectra();
    int names = subject.info().getColorNamesCount();
    String kind = subject.info().getSpectralSpace();
    String up =
        switch (kind) {
          case "reflectance" -> "Reflectance factor";
          case "transmittance" -> "Transmittance factor";
          case "emission" -> "Emission";
          default -> "Total radiance factor";
        };
    return figures(
        names == 0 ? "Each channel alone, at full." : part(spectra.size()) + "Each at full tint.",
        List.of(
            Chart.lines(
                up, ViewingCharts.WAVELENGTH, up, 0, kind.equals("emission") ? 0 : 1, spectra)));
  }
}
