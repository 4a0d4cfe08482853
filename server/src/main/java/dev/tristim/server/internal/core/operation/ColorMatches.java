package dev.tristim.server.internal.core.operation;

import dev.tristim.engine.ColorException;
import dev.tristim.engine.Link;
import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.job.JobException;
import dev.tristim.press.match.Match;
import dev.tristim.press.match.Matcher;
import dev.tristim.press.match.Matches;
import dev.tristim.press.match.search.RecipeSearch;
import dev.tristim.server.internal.core.admission.Call;
import dev.tristim.server.internal.core.cache.CompiledLink;
import dev.tristim.server.internal.core.cache.LinkCache;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.ServerLimits;
import dev.tristim.server.internal.core.work.Turn;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorMatch;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.Notice;
import dev.tristim.v1.Observer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Finds the recipes of a MatchColors call, with the server's links and on one of its workers. */
record ColorMatches(LinkCache links, ServerLimits limits, Workers workers) {
  /**
   * A match's objects in the job and in the reply, and its size on the wire, without its recipe.
   */
  private static final int BYTES_PER_MATCH = 768;

  private static final int WIRE_BYTES_PER_MATCH = 54;
  private static final int BYTES_PER_VALUE = 16;

  /** Takes what converts the request's colours through a link. */
  MatchColorsResponse match(
      MatchColorsRequest request,
      Call call,
      Function<CompiledLink, ConvertColorsResponse> convert) {
    MatchFields fields = MatchFields.of(request, limits);
    Map<String, Profile> profiles = links.profiles(fields.profiles(), call);
    Function<Link, CompiledLink> compile =
        link -> links.get(link, PixelFormat.FLOAT32, PixelFormat.FLOAT32, call);
    try {
      Matcher matcher =
          new Matcher(fields.with(profiles), compile.andThen(CompiledLink::transform));
      List<CompiledLink> colorLinks = matcher.colorLinks().stream().map(compile).toList();
      call.memory().dropEstimates();
      reserve(request.getColorsCount(), matcher.channels(), call);
      Set<Notice> notices = new LinkedHashSet<>();
      List<List<double[]>> labs = new ArrayList<>();
      for (CompiledLink link : colorLinks) {
        ConvertColorsResponse converted = convert.apply(link);
        notices.addAll(converted.getLink().getNoticesList());
        labs.add(converted.getColorsList().stream().map(ColorMatches::lab).toList());
      }
      try (Turn turn = workers.takeTurn(call.cancellation())) {
        return reply(turn.supervise(() -> matcher.search(labs)), notices);
      }
    } catch (JobException e) {
      throw Failures.invalidLink(String.valueOf(e.getMessage()));
    } catch (ColorException e) {
      throw Failures.invalidLink(e);
    }
  }

  private void reserve(long colors, int channels, Call call) {
    limits
        .replyBytes()
        .check(
            "The size of the matches",
            colors * (WIRE_BYTES_PER_MATCH + (long) Float.BYTES * channels));
    call.memory()
        .reserve(
            RecipeSearch.workingBytes(channels)
                + colors * (BYTES_PER_MATCH + (long) BYTES_PER_VALUE * channels));
  }

  private static double[] lab(Color color) {
    return new double[] {color.getValues(0), color.getValues(1), color.getValues(2)};
  }

  private static MatchColorsResponse reply(Matches found, Set<Notice> ofColors) {
    Set<Notice> notices = new LinkedHashSet<>(ofColors);
    found.notices().stream().map(FromEngine::notice).forEach(notices::add);
    return MatchColorsResponse.newBuilder()
        .addAllMatches(found.matches().stream().map(ColorMatches::message).toList())
        .setSpace(found.space().name())
        .setChannels(found.space().channels())
        .setIntent(FromEngine.intent(found.intent()))
        .setInkLimit((float) found.inkLimit())
        .setIlluminant(found.conditions().illuminant())
        .setObserver(
            found.conditions().observer() == 10
                ? Observer.OBSERVER_CIE_1964
                : Observer.OBSERVER_CIE_1931)
        .setSecondIlluminant(found.secondIlluminant())
        .addAllNotices(notices)
        .build();
  }

  private static ColorMatch message(Match match) {
    ColorMatch.Builder message =
        ColorMatch.newBuilder().setDe2000(match.recipe().de2000()).setPrintable(match.printable());
    for (float value : match.recipe().values()) {
      message.addValues(value);
    }
    for (int axis = 0; axis < 3; axis++) {
      message.addLab((float) match.recipe().lab()[axis]).addTargetLab((float) match.target()[axis]);
    }
    match.secondDe2000().ifPresent(message::setSecondDe2000);
    return message.build();
  }
}
