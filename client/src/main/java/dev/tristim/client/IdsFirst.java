package dev.tristim.client;

import com.google.protobuf.Message;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.Link;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Step;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes one call with IDs in place of files, and repeats it with the files that the server lacks.
 * Each attempt may reach another replica, so a file once asked for is sent from then on.
 */
final class IdsFirst {
  private final ProfileIds ids;
  private final Set<String> wanted = new HashSet<>();

  // What the current attempt did with each file.
  private final Set<String> included = new HashSet<>();
  private final Set<String> withheld = new HashSet<>();

  private IdsFirst(ProfileIds ids) {
    this.ids = ids;
  }

  static <T> T call(ProfileIds ids, Link link, Function<Link, T> call) {
    return new IdsFirst(ids).repeat(attempt -> call.apply(attempt.shorten(link)));
  }

  static <T> T call(ProfileIds ids, ProfileRef profile, Function<ProfileRef, T> call) {
    return new IdsFirst(ids).repeat(attempt -> call.apply(attempt.shorten(profile)));
  }

  static <T> T call(ProfileIds ids, ConvertOptions options, Function<ConvertOptions, T> call) {
    return new IdsFirst(ids)
        .repeat(attempt -> call.apply(attempt.shortenFields(options.toBuilder()).build()));
  }

  static <T> T call(
      ProfileIds ids, MatchColorsRequest request, Function<MatchColorsRequest, T> call) {
    return new IdsFirst(ids)
        .repeat(attempt -> call.apply(attempt.shortenFields(request.toBuilder()).build()));
  }

  private <T> T repeat(Function<IdsFirst, T> attempt) {
    while (true) {
      included.clear();
      withheld.clear();
      try {
        return attempt.apply(this);
      } catch (StatusRuntimeException e) {
        if (e.getStatus().getCode() != Status.Code.NOT_FOUND) {
          throw e;
        }
        // Without the list, which a proxy may drop, any withheld file could be the missing one.
        new Failure(e)
            .metadata("profile_ids")
            .ifPresent(list -> withheld.retainAll(List.of(list.split(",", -1))));
        if (!wanted.addAll(withheld)) {
          throw e;
        }
      }
    }
  }

  private Link shorten(Link link) {
    Link.Builder shortened = link.toBuilder();
    for (Step.Builder step : shortened.getStepsBuilderList()) {
      if (step.hasProfile()) {
        step.setProfile(shorten(step.getProfile()));
      }
      if (step.hasConnectionConditions()) {
        step.setConnectionConditions(shorten(step.getConnectionConditions()));
      }
    }
    return shortened.build();
  }

  /** Shortens every field of a message that is a profile or a list of them. */
  private <B extends Message.Builder> B shortenFields(B message) {
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (value instanceof ProfileRef profile) {
                message.setField(field, shorten(profile));
              } else if (value instanceof List<?> list) {
                for (int i = 0; i < list.size(); i++) {
                  if (list.get(i) instanceof ProfileRef profile) {
                    message.setRepeatedField(field, i, shorten(profile));
                  }
                }
              }
            });
    return message;
  }

  private ProfileRef shorten(ProfileRef profile) {
    if (!profile.hasData()) {
      return profile;
    }
    String id = ids.of(profile.getData());
    if (!wanted.contains(id)) {
      withheld.add(id);
    } else if (included.add(id)) {
      // Only once: a proof names its press twice.
      return profile;
    }
    return profile.toBuilder().setId(id).build();
  }
}
