package dev.tristim.server.internal.core.operation;

import com.google.protobuf.ByteString;
import dev.tristim.engine.Engine;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.CompiledLink;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.cache.NamedFiles;
import dev.tristim.server.internal.core.cache.ProfileCache;
import dev.tristim.server.internal.core.contract.CallException;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Compiler;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.Color;
import dev.tristim.v1.ConvertColorsRequest;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.DescribeLinkRequest;
import dev.tristim.v1.DescribeLinkResponse;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.DescribeProfileResponse;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.ExportLinkResponse;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.GetCapabilitiesResponse;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.PutProfileRequest;
import dev.tristim.v1.PutProfileResponse;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The calls of the contract. Each does its work on the thread that calls it, which must not be an
 * event loop, and fails with a {@link CallException}, or with a {@link CancellationException} once
 * its call is cancelled. A reply's pixels last until its request counts as answered.
 */
public final class Operations {
  private static final String REQUEST = "the request";

  private final ProfileCache profiles;
  private final LinkCache links;
  private final Batches batches;
  private final NamedColorLists namedColors;
  private final ColorMatches matches;
  private final Compiler compiler;
  private final ServerLimits limits;

  public Operations(
      ProfileCache profiles,
      LinkCache links,
      ServerLimits limits,
      Workers workers,
      Compiler compiler,
      Metrics metrics) {
    this.profiles = profiles;
    this.links = links;
    this.limits = limits;
    this.compiler = compiler;
    batches = new Batches(limits, workers, metrics);
    namedColors = new NamedColorLists(limits, workers, metrics);
    matches = new ColorMatches(links, limits, workers);
  }

  public TransformResponse transform(TransformRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    CompiledLink link =
        links.get(request.getLink(), request.getInputFormat(), request.getOutputFormat(), call);
    ByteString pixels = batches.convert(link, request.getPixels(), call);
    return TransformResponse.newBuilder().setPixels(pixels).setLink(link.info()).build();
  }

  public BatchStream transformStream(Call call) {
    return new BatchStream(links, batches, call);
  }

  public ConvertColorsResponse convertColors(ConvertColorsRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    limits.checkColors(request.getColorsCount());
    request.getColorsList().forEach(ToEngine::check);
    CompiledLink link = links.get(request.getLink(), ColorLists.FORMAT, ColorLists.FORMAT, call);
    return convert(link, request.getColorsList(), call);
  }

  public MatchColorsResponse matchColors(MatchColorsRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    return matches.match(request, call, link -> convert(link, request.getColorsList(), call));
  }

  private ConvertColorsResponse convert(CompiledLink link, List<Color> colors, Call call) {
    ColorLists.reserveReply(colors.size(), link.info(), limits, call.memory());
    ConvertColorsResponse converted =
        NamedColorLists.involveNames(link, colors)
            ? namedColors.convert(link, colors, call)
            : convertValues(link, colors, call);
    return new ScaleDoubt(link).addTo(converted, colors);
  }

  private ConvertColorsResponse convertValues(CompiledLink link, List<Color> colors, Call call) {
    ByteString pixels = batches.convert(link, ColorLists.pack(colors, link.info()), call);
    return ConvertColorsResponse.newBuilder()
        .addAllColors(ColorLists.unpack(pixels, link.info()))
        .setLink(ColorLists.info(link))
        .build();
  }

  public DescribeLinkResponse describeLink(DescribeLinkRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    CompiledLink link =
        links.get(request.getLink(), request.getInputFormat(), request.getOutputFormat(), call);
    LinkInfo.Builder info =
        link.info().toBuilder()
            .addAllStages(link.transform().stages())
            .setMeasuredError((float) links.measureError(link, call));
    return DescribeLinkResponse.newBuilder().setLink(info).build();
  }

  public Iterator<ExportLinkResponse> exportLink(ExportLinkRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    FileFormat format = ToEngine.fileFormat(request.getFormat(), "format");
    if (request.getGridPoints() < 0) {
      throw Failures.invalidField("grid_points", "is larger than any table");
    }
    Link link = links.resolve(request.getLink(), call);
    LinkExport export =
        links.export(request.getLink(), link, format, request.getGridPoints(), call);
    return new ExportReplies(export.bytes(), FromEngine.linkInfo(export, link), call.memory());
  }

  public PutProfileResponse putProfile(PutProfileRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    ProfileInfo profile =
        compiler.parse(
            request.getData().size(),
            call.cancellation(),
            () -> profiles.put(request.getData(), call.cancellation()));
    return PutProfileResponse.newBuilder().setProfile(profile).build();
  }

  public DescribeProfileResponse describeProfile(DescribeProfileRequest request, Call call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    ProfileRef reference = request.getProfile();
    Supplier<DescribeProfileResponse> describe =
        () ->
            request.hasFileOffset()
                ? NamedFiles.part(profiles, request, call.cancellation())
                : DescribeProfileResponse.newBuilder()
                    .setProfile(profiles.describe(reference, call.cancellation()))
                    .build();
    return reference.hasData()
        ? compiler.parse(reference.getData().size(), call.cancellation(), describe)
        : compiler.fetch(Stream.of(reference), call.cancellation(), describe);
  }

  public GetCapabilitiesResponse getCapabilities(GetCapabilitiesRequest request) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    // The version is in the jar's manifest, which loose class files lack.
    String version = Operations.class.getPackage().getImplementationVersion();
    return GetCapabilitiesResponse.newBuilder()
        .setVersion(Objects.requireNonNullElse(version, "development"))
        .addAllProfiles(profiles.list())
        .setVectorBits(Engine.vectorBits())
        .setLimits(limits.stated())
        .build();
  }
}
