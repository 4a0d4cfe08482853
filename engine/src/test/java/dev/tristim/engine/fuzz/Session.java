package dev.tristim.engine.fuzz;

import static dev.tristim.engine.TestProfiles.LAB;
import static dev.tristim.engine.TestProfiles.SRGB;
import static dev.tristim.engine.TestProfiles.XYZ;
import static dev.tristim.engine.TestProfiles.anyOf;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.MaxProfiles;
import dev.tristim.engine.NamedColor;
import dev.tristim.engine.Overprint;
import dev.tristim.engine.Pcs;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Precision;
import dev.tristim.engine.Profile;
import dev.tristim.engine.ProfileDescription;
import dev.tristim.engine.SampleType;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Step;
import dev.tristim.engine.TestProfiles;
import dev.tristim.engine.Transform;
import dev.tristim.engine.TransformType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Does with one upload what a server's clients could ask for. The options come from a hash of the
 * bytes, so the file alone repeats a finding. Only a ColorException is caught.
 */
final class Session {
  private static final Profile SPECTRA =
      Profile.of(SpectralSpace.of(SpectralSpace.Kind.REFLECTANCE, 400, 700, 7));
  private static final Profile[] PARTNERS = {
    LAB, LAB, XYZ, SRGB, SPECTRA, TestProfiles.parse(TestProfiles.press(4, 10, 0))
  };
  private static final Profile PLATES =
      TestProfiles.parse(
          MaxProfiles.display().multiplex("A", "B", "C").tag("A2M0", MaxProfiles.unchanged(3)));
  private static final int PIXELS = 5;

  private final Profile profile;
  private final ProfileDescription description;
  private final Random random;
  private int converted;

  private Session(byte[] file) {
    profile = Profile.parse(file);
    description = profile.describe();
    random = new Random(Arrays.hashCode(file));
  }

  /** Returns the number of links that converted colours. */
  static int run(byte[] file) {
    Session session;
    try {
      session = new Session(file);
    } catch (ColorException refused) {
      return 0;
    }
    session.describe();
    session.linkEveryWay();
    return session.converted;
  }

  /** A file that parses must also be described: not even a ColorException is allowed. */
  private void describe() {
    for (var getter : ProfileDescription.class.getMethods()) {
      try {
        getter.invoke(description);
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(getter.getName(), e.getCause());
      }
    }
    description.tags().forEach(Session::visit);
  }

  private static void visit(ProfileDescription.Tag tag) {
    tag.summary();
    for (ProfileDescription.Field field : tag.fields()) {
      field.text();
      field.numbers();
      field.data();
    }
    tag.children().forEach(Session::visit);
  }

  private void linkEveryWay() {
    if (description.format() != FileFormat.ICC || description.profileClass().equals("link")) {
      use(step());
      use(oneIn(2) ? new Step[] {step(), Step.of(SRGB), partner()} : new Step[] {step(), step()});
      return;
    }
    if (!description.multiplexChannelNames().isEmpty()) {
      use(step());
      use(Step.of(PLATES), step());
    }
    use(step(), partner());
    use(partner(), step());
    switch (random.nextInt(4)) {
      case 0 -> use(step());
      case 1 -> use(step(), step());
      case 2 -> use(partner(), step(), step(), partner());
      default -> use(Step.of(SPECTRA).withConnectionConditions(profile), partner());
    }
  }

  private Step partner() {
    return Step.of(anyOf(random, PARTNERS));
  }

  private Step step() {
    TransformType[] offered = description.transformTypes().toArray(TransformType[]::new);
    Arrays.sort(offered);
    Step step =
        Step.of(profile)
            .withTransformType(
                offered.length > 0 && !oneIn(8)
                    ? anyOf(random, offered)
                    : rarely(TransformType.values()))
            .withPcs(rarely(Pcs.values()))
            .withSkipHdrToSdr(oneIn(4))
            .withUseEmbeddedProfile(description.embedsV5() && oneIn(2))
            .withEnvironment(Map.of("gain", (float) random.nextGaussian()));
    return oneIn(16) ? step.withConnectionConditions(oneIn(2) ? SPECTRA : profile) : step;
  }

  private void use(Step... steps) {
    Link link =
        Link.of(List.of(steps))
            .withIntent(anyOf(random, Intent.values()))
            .withBlackPointCompensation(oneIn(4))
            .withExtendedRange(oneIn(4))
            .withMatchLuminance(oneIn(8))
            // A draft bakes a large table, which takes as long as hundreds of other inputs.
            .withPrecision(
                oneIn(200) ? Precision.DRAFT : oneIn(4) ? Precision.REFERENCE : Precision.STANDARD);
    try {
      Transform transform = Transform.compile(link, format(), format());
      transform.stages();
      transform.retainedBytes();
      convert(transform);
      converted++;
      if (oneIn(16)) {
        transform.measureError();
      }
      if (oneIn(200)) {
        LinkExport.of(link, anyOf(random, FileFormat.values()), 2 + random.nextInt(3));
      }
    } catch (ColorException refused) {
      // A clear error is as good as a result.
    }
  }

  private void convert(Transform transform) {
    double[] values = random.doubles(transform.inputChannels(), -0.25, 1.25).toArray();
    if (transform.readsNames()) {
      List<String> names = description.colorNames();
      transform.convert(
          NamedColor.of(names.isEmpty() ? "absent" : names.get(random.nextInt(names.size())))
              .withTint(oneIn(2) ? 1 : random.nextDouble())
              .withOverprint(rarely(Overprint.values()))
              .withGeometry(values));
    } else if (transform.writesNames()) {
      transform.nearestName(values);
    } else {
      byte[] pixels = new byte[PIXELS * transform.inputBytesPerPixel()];
      random.nextBytes(pixels);
      transform.apply(pixels);
    }
  }

  private PixelFormat format() {
    return PixelFormat.of(anyOf(random, SampleType.values()));
  }

  /** Mostly the first, which is the default. */
  private <T> T rarely(T[] choices) {
    return oneIn(8) ? anyOf(random, choices) : choices[0];
  }

  private boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }
}
