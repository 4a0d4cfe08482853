package dev.tristim.server.internal.cache;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.FromEngine;
import dev.tristim.server.internal.contract.ToEngine;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.Precision;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Step;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Compiles links, and keeps them by their profile IDs, options and pixel formats. */
public final class LinkCache {
  /** Holding the message itself means that no option, present or future, can be left out. */
  private record Key(Link link, PixelFormat input, PixelFormat output) {}

  private final ProfileCache profileCache;
  private final Metrics metrics;
  private final BoundedCache<Key, CompiledLink> links;

  public LinkCache(ProfileCache profileCache, long maxBytes, Metrics metrics) {
    this.profileCache = profileCache;
    this.metrics = metrics;
    links = new BoundedCache<>("links", maxBytes, CompiledLink::retainedBytes, metrics);
  }

  /** Returns the link of a request, compiling it on this thread if nobody else has. */
  public CompiledLink get(
      Link link, dev.tristim.v1.PixelFormat input, dev.tristim.v1.PixelFormat output) {
    PixelFormat inputFormat = ToEngine.format(input, "input_format");
    PixelFormat outputFormat = ToEngine.format(output, "output_format");
    CallProfiles profiles = new CallProfiles(profileCache);
    Key key = new Key(canonical(link, profiles), inputFormat, outputFormat);
    CompiledLink cached = links.find(key);
    if (cached != null) {
      return cached;
    }
    // Resolved before loading, so that a caller who brought a file never shares the NOT_FOUND of
    // one who did not.
    Function<ProfileRef, Profile> resolved = profiles.resolve();
    try {
      return links.load(key, () -> compile(key, resolved));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns a request's link with its profiles, neither compiled nor kept. */
  public dev.tristim.engine.Link resolve(Link link) {
    CallProfiles profiles = new CallProfiles(profileCache);
    Link canonical = canonical(link, profiles);
    try {
      return ToEngine.link(canonical, profiles.resolve());
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns the link with IDs for its profiles, and its defaults spelled one way. */
  public Link canonical(Link link) {
    return canonical(link, new CallProfiles(profileCache));
  }

  private static Link canonical(Link link, CallProfiles profiles) {
    ToEngine.check(link);
    Link.Builder canonical = link.toBuilder();
    for (int i = 0; i < link.getStepsCount(); i++) {
      Step.Builder step = canonical.getStepsBuilder(i);
      String field = ToEngine.stepField(i);
      step.setProfile(profiles.identify(step.getProfile(), field + ".profile"));
      if (step.hasConnectionConditions()) {
        step.setConnectionConditions(
            profiles.identify(step.getConnectionConditions(), field + ".connection_conditions"));
      }
    }
    if (link.getIntent() == Intent.INTENT_UNSPECIFIED) {
      canonical.setIntent(Intent.INTENT_PERCEPTUAL);
    }
    if (link.getPrecision() == Precision.PRECISION_UNSPECIFIED) {
      canonical.setPrecision(Precision.PRECISION_STANDARD);
    }
    return canonical.build();
  }

  private CompiledLink compile(Key key, Function<ProfileRef, Profile> profiles) {
    long start = System.nanoTime();
    var link = ToEngine.link(key.link(), profiles);
    Transform transform = Transform.compile(link, key.input(), key.output());
    metrics.linkCompiled(Duration.ofNanos(System.nanoTime() - start));
    List<String> ids = link.steps().stream().map(step -> step.profile().id()).toList();
    return new CompiledLink(key.link(), transform, FromEngine.linkInfo(transform, ids));
  }
}
