package dev.tristim.cli.internal.inspect.measure;

import dev.tristim.client.Links;
import dev.tristim.client.Profiles;
import dev.tristim.v1.Link;
import dev.tristim.v1.Pcs;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralRange;
import dev.tristim.v1.SpectralSpace;
import dev.tristim.v1.Step;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The colours that a profile is made of: its named colours, or each of its channels at full. */
public record Solids(Probe probe) {
  private static final int MAX_SWATCHES = 480;
  private static final int MAX_SPECTRA = 12;

  /**
   * A colour in absolute colorimetry.
   *
   * @param rgb the nearest in sRGB, as CSS spells it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Swatch(String name, double[] lab, String rgb) {}

  /** Returns the first few hundred colours. */
  public List<Swatch> swatches() {
    ProfileRef lab = Profiles.named("lab");
    Map<String, double[]> colors = through(Links.of(probe.subject().ref(), lab), MAX_SWATCHES);
    if (colors.isEmpty()) {
      return List.of();
    }
    Link.Builder display = Links.of(lab, Profiles.named("srgb")).setIntent(Probe.RELATIVE);
    Iterator<double[]> rgb = probe.run(display, List.copyOf(colors.values())).iterator();
    return colors.entrySet().stream()
        .map(color -> new Swatch(color.getKey(), color.getValue(), css(rgb.next())))
        .toList();
  }

  private static String css(double[] rgb) {
    return Arrays.stream(rgb)
        .mapToObj(value -> "%02x".formatted(Math.clamp(Math.round(255 * value), 0, 255)))
        .collect(Collectors.joining("", "#", ""));
  }

  /** Returns the spectra of the first few colours. Fluorescent ones are seen under their light. */
  public List<Curve> spectra() {
    ProfileInfo info = probe.subject().info();
    SpectralRange range = info.getSpectralRange();
    Link.Builder link =
        Link.newBuilder()
            .addSteps(Step.newBuilder().setProfile(probe.subject().ref()).setPcs(Pcs.PCS_SPECTRAL));
    if (info.getBispectralRange().getBands() > 0) {
      SpectralSpace reflectance =
          SpectralSpace.newBuilder()
              .setStartNm(range.getStartNm())
              .setEndNm(range.getEndNm())
              .setBands(range.getBands())
              .build();
      link.addSteps(Step.newBuilder().setProfile(Profiles.spectral(reflectance)));
    }
    return through(link, MAX_SPECTRA).entrySet().stream()
        .map(it -> Curve.spectrum(it.getKey(), range.getStartNm(), range.getEndNm(), it.getValue()))
        .toList();
  }

  private Map<String, double[]> through(Link.Builder link, int mostNames) {
    link.setIntent(Probe.ABSOLUTE);
    List<String> names = probe.subject().info().getColorNamesList();
    return names.isEmpty()
        ? colorants(link)
        : named(link, names.stream().limit(mostNames).toList());
  }

  private Map<String, double[]> colorants(Link.Builder link) {
    Subject subject = probe.subject();
    Map<String, double[]> colors = new LinkedHashMap<>();
    if (subject.isPress()) {
      colors.put("Paper", subject.all(0));
    }
    for (int channel = 0; channel < subject.channels(); channel++) {
      String name = subject.info().getChannelNames(channel);
      colors.put(
          colors.containsKey(name) ? name + " (channel " + (channel + 1) + ")" : name,
          subject.only(channel, 1));
    }
    Iterator<double[]> results = probe.run(link, List.copyOf(colors.values())).iterator();
    colors.replaceAll((_, _) -> results.next());
    return colors;
  }

  /** One colour that lacks values fails a whole call, so then each is asked for alone. */
  private Map<String, double[]> named(Link.Builder link, List<String> names) {
    Map<String, double[]> colors = new LinkedHashMap<>();
    try {
      Iterator<double[]> results = probe.lookUp(link, names).iterator();
      names.forEach(name -> colors.put(name, results.next()));
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw e;
      }
      for (String name : names) {
        probe
            .attempt("a named colour", () -> probe.lookUp(link, List.of(name)).getFirst())
            .ifPresent(values -> colors.put(name, values));
      }
    }
    return colors;
  }
}
