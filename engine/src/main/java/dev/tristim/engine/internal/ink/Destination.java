package dev.tristim.engine.internal.ink;

import dev.tristim.engine.internal.optimize.Optimizer;
import dev.tristim.engine.internal.stage.Chain;
import dev.tristim.engine.internal.stage.Stage;
import dev.tristim.engine.internal.stage.Table;
import dev.tristim.engine.internal.support.Finding;
import dev.tristim.engine.internal.support.Warnings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The press that a link ends in.
 *
 * @param id the same for every step that prints alike, or null if this one has options of its own
 * @param inksToLab says what its inks look like, if its profile does
 */
public record Destination(@Nullable String id, Function<Warnings, Optional<Chain>> inksToLab) {
  private record LookOf(String id) {}

  private record Look(Optional<Chain> toLab, List<Finding> findings) {
    long retainedBytes() {
      return toLab.stream()
          .flatMap(chain -> chain.stages().stream())
          .mapToLong(Stage::retainedBytes)
          .sum();
    }
  }

  private record TradeFor(String id, double limit, boolean keepBlack) {}

  private record SavingFor(String id, double share) {}

  /** Returns the press, unless its profile does not say what its inks look like. */
  Optional<Press> press(Warnings warnings) {
    Look look =
        id == null
            ? look()
            : PressCache.get(new LookOf(id), Look.class, this::look, Look::retainedBytes);
    look.findings().forEach(warnings::add);
    return look.toLab().map(Press::new);
  }

  private Look look() {
    Warnings found = new Warnings();
    return new Look(inksToLab.apply(found).map(Optimizer::optimize), found.toList());
  }

  /**
   * Returns the table of {@link InkLimit#solve}, which takes far longer than the rest of a link.
   */
  Table trade(Press press, double limit, boolean keepBlack) {
    return kept(
        known -> new TradeFor(known, limit, keepBlack),
        () -> InkLimit.solve(press, limit, keepBlack));
  }

  /** Returns the table of {@link InkSaving#solve}, likewise. */
  Table saving(Press press, double share) {
    return kept(known -> new SavingFor(known, share), () -> InkSaving.solve(press, share));
  }

  private Table kept(Function<String, Record> key, Supplier<Table> solve) {
    return id == null
        ? solve.get()
        : PressCache.get(key.apply(id), Table.class, solve, Table::retainedBytes);
  }
}
