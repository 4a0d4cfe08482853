package dev.tristim.server.internal.cache;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.LinkExport;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.admission.CallMemory;
import dev.tristim.server.internal.admission.MemoryBudget;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.FromEngine;
import dev.tristim.server.internal.contract.ServerLimits;
import dev.tristim.server.internal.contract.ToEngine;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.work.Compiler;
import dev.tristim.server.internal.work.Workers;
import dev.tristim.v1.InkRules;
import dev.tristim.v1.Intent;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.Precision;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Step;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Compiles links, and keeps them by their profile IDs, options and pixel formats. */
public final class LinkCache implements AutoCloseable {
  /** Holding the message itself means that no option, present or future, can be left out. */
  private record Key(Link link, PixelFormat input, PixelFormat output) {}

  /** A draft's table is held as floats, and again as the kernels want it. */
  private static final int BYTES_PER_BAKED_VALUE = 12;

  // An exported table is baked, written into a buffer that grows, and read back to be measured.
  private static final int BYTES_PER_ICC_VALUE = 20;
  private static final int BYTES_PER_TEXT_VALUE = 64;

  private final ProfileCache profileCache;
  private final ServerLimits limits;
  private final MemoryBudget budget;
  private final Compiler compiler;
  private final Metrics metrics;
  private final BoundedCache<Key, CompiledLink> links;
  private final HotLinks hotLinks;

  public LinkCache(
      ProfileCache profileCache,
      ServerLimits limits,
      MemoryBudget budget,
      Compiler compiler,
      Workers workers,
      Metrics metrics) {
    this.profileCache = profileCache;
    this.limits = limits;
    this.budget = budget;
    this.compiler = compiler;
    this.metrics = metrics;
    links =
        new BoundedCache<>(
            "links",
            limits.linkCacheBytes(),
            CompiledLink::retainedBytes,
            CompiledLink::evict,
            metrics);
    hotLinks = new HotLinks(links, limits.linkCacheBytes(), workers);
  }

  @Override
  public void close() {
    hotLinks.close();
  }

  /**
   * Returns the link of a request, compiling it on this thread if nobody else has. The current call
   * holds it from now until it ends.
   */
  public CompiledLink get(
      Link link, dev.tristim.v1.PixelFormat input, dev.tristim.v1.PixelFormat output) {
    CompiledLink compiled = findOrCompile(link, input, output);
    compiled.use();
    CallMemory.current().onClose(compiled::release);
    return compiled;
  }

  private CompiledLink findOrCompile(
      Link link, dev.tristim.v1.PixelFormat input, dev.tristim.v1.PixelFormat output) {
    PixelFormat inputFormat = ToEngine.format(input, "input_format");
    PixelFormat outputFormat = ToEngine.format(output, "output_format");
    CallProfiles profiles = new CallProfiles(profileCache, compiler::parse);
    Key key = new Key(canonical(link, profiles), inputFormat, outputFormat);
    CompiledLink cached = links.find(key);
    if (cached != null) {
      return cached;
    }
    // Resolved before loading, so that a caller who brought a file never shares the NOT_FOUND of
    // one who did not.
    Function<ProfileRef, Profile> resolved = compiler.fetch(references(link), profiles::resolve);
    try {
      return links.load(key, () -> compile(key, resolved));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns a request's link with its profiles, neither compiled nor kept. */
  public dev.tristim.engine.Link resolve(Link link) {
    CallProfiles profiles = new CallProfiles(profileCache, compiler::parse);
    Link canonical = canonical(link, profiles);
    try {
      return ToEngine.link(canonical, compiler.fetch(references(link), profiles::resolve));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Returns the link with IDs for its profiles, and its defaults spelled one way. */
  public Link canonical(Link link) {
    return canonical(link, new CallProfiles(profileCache, compiler::parse));
  }

  private Link canonical(Link link, CallProfiles profiles) {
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

  private CompiledLink compile(Key key, Function<ProfileRef, Profile> profiles) {
    var link = ToEngine.link(key.link(), profiles);
    CompiledLink compiled = workOn(link, BYTES_PER_BAKED_VALUE, () -> compile(key, link));
    checkChannels(compiled.info().getInputChannels(), compiled.info().getOutputChannels());
    return compiled;
  }

  private CompiledLink compile(Key key, dev.tristim.engine.Link link) {
    long start = System.nanoTime();
    Transform transform = Transform.compile(link, key.input(), key.output());
    metrics.linkCompiled(Duration.ofNanos(System.nanoTime() - start));
    List<String> ids = link.steps().stream().map(step -> step.profile().id()).toList();
    LinkInfo info = FromEngine.linkInfo(transform, ids);
    boolean startsAtLutFile = link.steps().getFirst().profile().isLutFile();
    return new CompiledLink(key.link(), transform, info, startsAtLutFile, budget, hotLinks);
  }

  /** Writes a request's link as a file, which is not kept. */
  public LinkExport export(dev.tristim.engine.Link link, FileFormat format, int gridPoints) {
    int bytesPerValue = format == FileFormat.ICC ? BYTES_PER_ICC_VALUE : BYTES_PER_TEXT_VALUE;
    try {
      LinkExport export =
          workOn(link, bytesPerValue, () -> LinkExport.of(link, format, gridPoints));
      checkChannels(export.inputChannels(), export.outputChannels());
      return export;
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  /** Measures a link's error, which costs about as much as compiling it. */
  public double measureError(CompiledLink link) {
    return compiler.run(link.retainedBytes(), _ -> {}, link.transform()::measureError);
  }

  /** The profiles count as in flight meanwhile, since their cache may drop them. */
  private <T> T workOn(dev.tristim.engine.Link link, int bytesPerBakedValue, Supplier<T> work) {
    long fileBytes =
        link.steps().stream()
            .flatMap(
                step ->
                    Stream.concat(Stream.of(step.profile()), step.connectionConditions().stream()))
            .distinct()
            .mapToLong(Profile::retainedBytes)
            .sum();
    CallMemory memory = CallMemory.current();
    return memory.during(
        fileBytes,
        () -> compiler.run(fileBytes, values -> memory.reserve(values * bytesPerBakedValue), work));
  }

  private void checkChannels(int inputs, int outputs) {
    limits.channels().check("The number of channels that the link reads", inputs);
    limits.channels().check("The number of channels that the link writes", outputs);
  }
}
