package org.pincer.solver.search;

import java.util.List;
import org.pincer.task.Outcome;
import org.pincer.task.Outcome.Effort;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Reached;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Task;

/** A solve that stays on one machine. Each pass is a leg from one of its reports to the next. */
public final class LegSearch implements Search {
  private final Task.Solve solve;
  private Solved best = Solved.without(Ending.STOPPED, "not begun", Effort.NONE);
  private int legs;

  public LegSearch(Task.Solve solve) {
    this.solve = solve;
  }

  @Override
  public List<Task> next(List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      Reached reached = (Reached) outcome;
      legs++;
      if (reached.last()) {
        best = reached.solved();
        return List.of();
      }
      improve(reached.solved());
    }
    return List.of(new Task.Leg(solve, legs));
  }

  @Override
  public Solved best() {
    return best.withEffort(Effort.NONE);
  }

  @Override
  public int passes() {
    return legs;
  }

  @Override
  public void salvage(Outcome outcome) {
    improve(((Reached) outcome).solved());
  }

  /** A leg that was cut short while it repeated earlier ones knows less than they did. */
  private void improve(Solved other) {
    Solved better =
        other.cost() <= best.cost() && (other.decision() != null || best.decision() == null)
            ? other
            : best;
    double bound = Math.min(better.cost(), Math.max(best.bound(), other.bound()));
    best =
        new Solved(
                Ending.STOPPED,
                better.decision(),
                better.cost(),
                bound,
                other.method(),
                Effort.NONE)
            .withCosts(better.costs());
  }
}
