package dev.tristim.press.separate;

import java.util.ArrayList;
import java.util.List;

/** The cost of what the table prints for colours, at nodes or between them, against their goals. */
final class ColorErrors implements Costs.Term {
  private final ForwardTable press;
  private final InkLimits limits;
  private final List<LabGrid.Place> places = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();

  ColorErrors(ForwardTable press, InkLimits limits) {
    this.press = press;
    this.limits = limits;
  }

  void add(LabGrid.Place place, Goal goal) {
    places.add(place);
    goals.add(goal);
  }

  @Override
  public void addTo(Costs costs, double[] table) {
    Quadratic cost = new Quadratic(limits);
    double[] recipe = new double[limits.inks()];
    for (int i = 0; i < places.size(); i++) {
      LabGrid.Place place = places.get(i);
      place.read(table, recipe);
      cost.set(press, goals.get(i), recipe);
      for (int corner = 0; corner < 8; corner++) {
        double share = place.weight(corner);
        if (share > 0) {
          costs.add(place.node(corner), share, cost);
        }
      }
    }
  }
}
