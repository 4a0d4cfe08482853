package dev.tristim.server.internal.core.cache;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Compiler;
import dev.tristim.server.internal.core.work.Effort;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.Precision;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Step;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Compiles links, and keeps them by their profile IDs, options and pixel formats. */
public final class LinkCache implements AutoCloseable {
  /**
   * Holding the message itself means that no option, present or future, can be left out.
   *
   * @param jobLink in place of a message, the key of a link that a job has made
   */
  private record Key(Link link, String jobLink, PixelFormat input, PixelFormat output) {}

  /** A parsed file keeps its bytes, and a LUT file its numbers as well. */
  private static final int KEPT_PER_FILE_BYTE = 2;

  /** A draft's table is held as floats, and again as the kernels want it. */
  private static final int BYTES_PER_BAKED_VALUE = 12;

  // An exported table is baked, written into a buffer that grows, and read back to be measured.
  private static final int BYTES_PER_ICC_VALUE = 20;
  private static final int BYTES_PER_TEXT_VALUE = 64;

  private final ProfileCache profileCache;
  private final ServerLimits limits;

  private final Compiler compiler;
  private final Metrics metrics;
  private final BoundedCache<Key, CompiledLink> links;
  private final HotLinks hotLinks;

  public LinkCache(
      ProfileCache profileCache,
      ServerLimits limits,
      Compiler compiler,
      Workers workers,
      Metrics metrics) {
    this.profileCache = profileCache;
    this.limits = limits;

    this.compiler = compiler;
    this.metrics = metrics;
    links =
        new BoundedCache<>(
            "links",
            limits.linkCacheBytes(),
            CompiledLink::retainedBytes,
            CompiledLink::isInUse,
            CompiledLink::evict,
            metrics);
    hotLinks = new HotLinks(links, limits.linkCacheBytes(), workers);
  }

  @Override
  public void close() {
    hotLinks.close();
  }

  /**
   * Returns the link of a request, compiling it on this thread if nobody else has. The call holds
   * it from now until it ends.
   */
  public CompiledLink get(
      Link link, dev.tristim.v1.PixelFormat input, dev.tristim.v1.PixelFormat output, Call call) {
    CompiledLink compiled = findOrCompile(link, input, output, call);
    call.memory().dropEstimates();
    compiled.use(call.memory());
    return compiled;
  }

  /** The same for a link that a job has made of profiles that it holds. */
  public CompiledLink get(
      dev.tristim.engine.Link link, PixelFormat input, PixelFormat output, Call call) {
    Key key = new Key(Link.getDefaultInstance(), link.key(), input, output);
    CompiledLink compiled = links.find(key);
    try {
      compiled =
          compiled != null
              ? compiled
              : links.load(key, call.cancellation(), () -> compile(key, link, call));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
    compiled.use(call.memory());
    return compiled;
  }

  /** Returns the profiles of checked references, by the same keys, which are their fields. */
  public Map<String, Profile> profiles(Map<String, ProfileRef> references, Call call) {
    CallProfiles profiles = profilesOf(call);
    Map<String, ProfileRef> identified = new LinkedHashMap<>();
    references.forEach(
        (field, reference) -> identified.put(field, profiles.identify(reference, field)));
    Function<ProfileRef, Profile> resolved =
        compiler.fetch(references.values().stream(), call.cancellation(), profiles::resolve);
    Map<String, Profile> found = new LinkedHashMap<>();
    identified.forEach((field, reference) -> found.put(field, resolved.apply(reference)));
    return found;
  }

  private CompiledLink findOrCompile(
      Link link, dev.tristim.v1.PixelFormat input, dev.tristim.v1.PixelFormat output, Call call) {
    PixelFormat inputFormat = ToEngine.format(input, "input_format");
    PixelFormat outputFormat = ToEngine.format(output, "output_format");
    CallProfiles profiles = profilesOf(call);
    Key key = new Key(canonical(link, profiles), "", inputFormat, outputFormat);
    CompiledLink cached = links.find(key);
    if (cached != null) {
      return cached;
    }
    // Resolved before loading, so that a caller who brought a file never shares the NOT_FOUND of
    // one who did not.
    Function<ProfileRef, Profile> resolved =
        compiler.fetch(references(link), call.cancellation(), profiles::resolve);
    try {
      return links.load(
          key, call.cancellation(), () -> compile(key, ToEngine.link(key.link(), resolved), call));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns a request's link with its profiles, neither compiled nor kept. */
  public dev.tristim.engine.Link resolve(Link link, Call call) {
    CallProfiles profiles = profilesOf(call);
    Link canonical = canonical(link, profiles);
    try {
      return ToEngine.link(
          canonical, compiler.fetch(references(link), call.cancellation(), profiles::resolve));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns the link with IDs for its profiles, and its defaults spelled one way. */
  public Link canonical(Link link, Call call) {
    Link canonical = canonical(link, profilesOf(call));
    call.memory().dropEstimates();
    return canonical;
  }

  private CallProfiles profilesOf(Call call) {
    Room room =
        (bytes, parsing) -> {
          call.memory().estimate(KEPT_PER_FILE_BYTE * bytes);
          return compiler.parse(bytes, call.cancellation(), parsing);
        };
    return new CallProfiles(profileCache, room, call.cancellation());
  }

  private Link canonical(Link link, CallProfiles profiles) {
    limits.checkSteps(link.getStepsCount());
    ToEngine.check(link);
    return identify(link, profiles);
  }

  private static Stream<ProfileRef> references(Link link) {
    return link.getStepsList().stream()
        .flatMap(step -> Stream.of(step.getProfile(), step.getConnectionConditions()));
  }

  private static Link identify(Link link, CallProfiles profiles) {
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
    if (link.getInkRules().equals(InkRules.getDefaultInstance())) {
      canonical.clearInkRules();
    }
    if (link.getPrecision() == Precision.PRECISION_UNSPECIFIED) {
      canonical.setPrecision(Precision.PRECISION_STANDARD);
    }
    return canonical.build();
  }

  private CompiledLink compile(Key key, dev.tristim.engine.Link link, Call call) {
    CompiledLink compiled =
        workOn(link, effortOf(link), BYTES_PER_BAKED_VALUE, call, () -> compile(key, link));
    checkChannels(compiled.info().getInputChannels(), compiled.info().getOutputChannels());
    return compiled;
  }

  private CompiledLink compile(Key key, dev.tristim.engine.Link link) {
    long start = System.nanoTime();
    Transform transform = Transform.compile(link, key.input(), key.output());
    metrics.linkCompiled(Duration.ofNanos(System.nanoTime() - start));
    List<String> ids = link.steps().stream().map(step -> step.profile().id()).toList();
    LinkInfo info = FromEngine.linkInfo(transform, ids);
    Profile first = link.steps().getFirst().profile();
    return new CompiledLink(key.link(), transform, info, first, hotLinks);
  }

  /** Writes a request's link as a file, which is not kept. */
  public LinkExport export(
      Link request, dev.tristim.engine.Link link, FileFormat format, int gridPoints, Call call) {
    Effort effort = effortOf(request) == Effort.SLOWEST ? Effort.SLOWEST : Effort.SLOW;
    int bytesPerValue = format == FileFormat.ICC ? BYTES_PER_ICC_VALUE : BYTES_PER_TEXT_VALUE;
    try {
      LinkExport export =
          workOn(link, effort, bytesPerValue, call, () -> LinkExport.of(link, format, gridPoints));
      checkChannels(export.inputChannels(), export.outputChannels());
      return export;
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Measures a link's error, which costs about as much as compiling it. */
  public double measureError(CompiledLink link, Call call) {
    return compiler.run(
        effortOf(link.source()),
        link.retainedBytes(),
        _ -> {},
        call.cancellation(),
        link.transform()::measureError);
  }

  private static Effort effortOf(dev.tristim.engine.Link link) {
    return Effort.of(
        link.inkRules().keepBlackPlane() || link.inkRules().saveInk() > 0,
        !link.inkRules().equals(dev.tristim.engine.InkRules.NONE)
            || link.precision() == dev.tristim.engine.Precision.DRAFT);
  }

  private static Effort effortOf(Link link) {
    return Effort.of(
        link.getInkRules().getKeepBlackPlane() || link.getInkRules().getSaveInk() > 0,
        link.hasInkRules() || link.getPrecision() == Precision.PRECISION_DRAFT);
  }

  /** The profiles count as in flight meanwhile, since their cache may drop them. */
  private <T> T workOn(
      dev.tristim.engine.Link link,
      Effort effort,
      int bytesPerBakedValue,
      Call call,
      Supplier<T> work) {
    long fileBytes =
        link.steps().stream()
            .flatMap(
                step ->
                    Stream.concat(Stream.of(step.profile()), step.connectionConditions().stream()))
            .distinct()
            .mapToLong(Profile::retainedBytes)
            .sum();
    BakingRoom room = new BakingRoom(call.memory(), bytesPerBakedValue);
    return call.memory()
        .during(
            fileBytes,
            () ->
                room.run(
                    beforeBaking ->
                        compiler.run(effort, fileBytes, beforeBaking, call.cancellation(), work)));
  }

  private void checkChannels(int inputs, int outputs) {
    limits.channels().check("The number of channels that the link reads", inputs);
    limits.channels().check("The number of channels that the link writes", outputs);
  }
}
