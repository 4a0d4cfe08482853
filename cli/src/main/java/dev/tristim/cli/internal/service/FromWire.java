package dev.tristim.cli.internal.service;

import dev.tristim.cli.internal.terminal.CommandCode;
import dev.tristim.engine.ColorSpace;
import dev.tristim.engine.Intent;
import dev.tristim.engine.Notice;
import dev.tristim.job.Color;
import dev.tristim.measure.sheet.Conditions;
import dev.tristim.press.match.Match;
import dev.tristim.press.match.Matches;
import dev.tristim.press.match.search.Recipe;
import dev.tristim.v1.ColorMatch;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.Observer;
import dev.tristim.v1.ProfileInfo;
import java.util.List;
import java.util.OptionalDouble;

/** Puts what a server says into the terms of jobs. */
public final class FromWire {
  private FromWire() {}

  public static List<Notice> notices(LinkInfo link) {
    return notices(link.getNoticesList(), link.getWarningsList());
  }

  public static List<Notice> notices(ProfileInfo profile) {
    return notices(profile.getNoticesList(), profile.getWarningsList());
  }

  static Matches matches(MatchColorsResponse reply) {
    return new Matches(
        reply.getMatchesList().stream().map(FromWire::match).toList(),
        ColorSpace.of(reply.getSpace(), reply.getChannels()),
        Intent.valueOf(reply.getIntent().name().substring("INTENT_".length())),
        reply.getInkLimit(),
        new Conditions(
            reply.getIlluminant(), reply.getObserver() == Observer.OBSERVER_CIE_1964 ? 10 : 2),
        reply.getSecondIlluminant(),
        notices(reply.getNoticesList(), List.of()));
  }

  private static Match match(ColorMatch match) {
    float[] values = floats(match.getValuesList());
    return new Match(
        Color.of(floats(match.getTargetLabList())).doubles(),
        new Recipe(values, Color.of(floats(match.getLabList())).doubles(), match.getDe2000()),
        match.getPrintable(),
        match.hasSecondDe2000()
            ? OptionalDouble.of(match.getSecondDe2000())
            : OptionalDouble.empty());
  }

  public static List<Notice> notices(List<dev.tristim.v1.Notice> coded) {
    return notices(coded, List.of());
  }

  /** What a server does not classify, or does in a way that is unknown here, may be the worst. */
  private static List<Notice> notices(List<dev.tristim.v1.Notice> coded, List<String> texts) {
    if (coded.isEmpty()) {
      return texts.stream().map(CommandCode.UNCLASSIFIED::of).toList();
    }
    return coded.stream()
        .map(
            notice ->
                new Notice(
                    notice.getCode(),
                    switch (notice.getSeverity()) {
                      case SEVERITY_NOTE -> Notice.Severity.NOTE;
                      case SEVERITY_WARNING -> Notice.Severity.WARNING;
                      default -> Notice.Severity.COLOR_WARNING;
                    },
                    notice.getText()))
        .toList();
  }

  static Color color(dev.tristim.v1.Color color) {
    return new Color(floats(color.getValuesList()), color.getName(), 1);
  }

  private static float[] floats(List<Float> list) {
    float[] values = new float[list.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = list.get(i);
    }
    return values;
  }
}
