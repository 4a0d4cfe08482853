package dev.tristim.server.internal.rpc;

import com.google.protobuf.ByteString;
import dev.tristim.engine.Engine;
import dev.tristim.engine.FileFormat;
import dev.tristim.engine.Link;
import dev.tristim.engine.LinkExport;
import dev.tristim.server.internal.cache.CompiledLink;
import dev.tristim.server.internal.cache.LinkCache;
import dev.tristim.server.internal.cache.NamedFiles;
import dev.tristim.server.internal.cache.ProfileCache;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.FromEngine;
import dev.tristim.server.internal.contract.ServerLimits;
import dev.tristim.server.internal.contract.ToEngine;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.work.Compiler;
import dev.tristim.server.internal.work.Workers;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorServiceGrpc;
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
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.PutProfileRequest;
import dev.tristim.v1.PutProfileResponse;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The RPCs. Each does its work on the thread that calls it, which is never an event loop, and fails
 * by throwing: {@link CallGuard} turns that into the call's status.
 */
public final class ColorService extends ColorServiceGrpc.ColorServiceImplBase {
  private static final String REQUEST = "the request";

  private final ProfileCache profiles;
  private final LinkCache links;
  private final Batches batches;
  private final NamedColorLists namedColors;
  private final Compiler compiler;
  private final ServerLimits limits;

  public ColorService(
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
  }

  @Override
  public void transform(TransformRequest request, StreamObserver<TransformResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    CompiledLink link =
        links.get(request.getLink(), request.getInputFormat(), request.getOutputFormat());
    ByteString pixels = batches.convert(link, request.getPixels());
    reply(call, TransformResponse.newBuilder().setPixels(pixels).setLink(link.info()).build());
  }

  @Override
  public StreamObserver<TransformStreamRequest> transformStream(
      StreamObserver<TransformStreamResponse> call) {
    return BatchStream.start(
        (ServerCallStreamObserver<TransformStreamResponse>) call, links, batches);
  }

  @Override
  public void convertColors(
      ConvertColorsRequest request, StreamObserver<ConvertColorsResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    request.getColorsList().forEach(ToEngine::check);
    CompiledLink link = links.get(request.getLink(), ColorLists.FORMAT, ColorLists.FORMAT);
    ColorLists.reserveReply(request.getColorsCount(), link.info(), limits);
    List<Color> colors = request.getColorsList();
    ConvertColorsResponse converted =
        NamedColorLists.involveNames(link, colors)
            ? namedColors.convert(link, colors)
            : convertValues(link, colors);
    reply(call, new ScaleDoubt(link).addTo(converted, colors));
  }

  private ConvertColorsResponse convertValues(CompiledLink link, List<Color> colors) {
    ByteString pixels = batches.convert(link, ColorLists.pack(colors, link.info()));
    return ConvertColorsResponse.newBuilder()
        .addAllColors(ColorLists.unpack(pixels, link.info()))
        .setLink(link.info())
        .build();
  }

  @Override
  public void describeLink(DescribeLinkRequest request, StreamObserver<DescribeLinkResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    CompiledLink link =
        links.get(request.getLink(), request.getInputFormat(), request.getOutputFormat());
    LinkInfo.Builder info =
        link.info().toBuilder()
            .addAllStages(link.transform().stages())
            .setMeasuredError((float) links.measureError(link));
    reply(call, DescribeLinkResponse.newBuilder().setLink(info).build());
  }

  @Override
  public void exportLink(ExportLinkRequest request, StreamObserver<ExportLinkResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    FileFormat format = ToEngine.fileFormat(request.getFormat(), "format");
    if (request.getGridPoints() < 0) {
      throw Failures.invalidField("grid_points", "is larger than any table");
    }
    Link link = links.resolve(request.getLink());
    LinkExport export = links.export(link, format, request.getGridPoints());
    FileStream.start(
        (ServerCallStreamObserver<ExportLinkResponse>) call,
        export.bytes(),
        FromEngine.linkInfo(export, link));
  }

  @Override
  public void putProfile(PutProfileRequest request, StreamObserver<PutProfileResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    ProfileInfo profile =
        compiler.parse(request.getData().size(), () -> profiles.put(request.getData()));
    reply(call, PutProfileResponse.newBuilder().setProfile(profile).build());
  }

  @Override
  public void describeProfile(
      DescribeProfileRequest request, StreamObserver<DescribeProfileResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    ProfileRef reference = request.getProfile();
    Supplier<DescribeProfileResponse> describe =
        () ->
            request.hasFileOffset()
                ? NamedFiles.part(profiles, request)
                : DescribeProfileResponse.newBuilder()
                    .setProfile(profiles.describe(reference))
                    .build();
    reply(
        call,
        reference.hasData()
            ? compiler.parse(reference.getData().size(), describe)
            : compiler.fetch(Stream.of(reference), describe));
  }

  @Override
  public void getCapabilities(
      GetCapabilitiesRequest request, StreamObserver<GetCapabilitiesResponse> call) {
    ToEngine.refuseUnknownFields(request, REQUEST);
    // The version is in the jar's manifest, which loose class files lack.
    String version = ColorService.class.getPackage().getImplementationVersion();
    reply(
        call,
        GetCapabilitiesResponse.newBuilder()
            .setVersion(Objects.requireNonNullElse(version, "development"))
            .addAllProfiles(profiles.list())
            .setVectorBits(Engine.vectorBits())
            .setLimits(limits.stated())
            .build());
  }

  private static <T> void reply(StreamObserver<T> call, T response) {
    call.onNext(response);
    call.onCompleted();
  }
}
