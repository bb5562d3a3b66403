package org.pincer.solver.twostage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pincer.lp.Program;
import org.pincer.lp.Solution;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.SolverChoice;
import org.pincer.lp.kernel.Kernel;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.decomposition.LShaped;
import org.pincer.solver.decomposition.PassSearch;
import org.pincer.solver.firstorder.FirstOrderSolve;
import org.pincer.solver.integer.IntegerMethods;
import org.pincer.solver.stage.ExtensiveForm;
import org.pincer.solver.stage.Repeats;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Stages;
import org.pincer.solver.stage.TaskContext;
import org.pincer.solver.stage.Unproven;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;

/** Solves one sample problem by the method that suits its structure and size. */
final class Replication {
  /** An extensive form with up to this many rows is solved whole. */
  private static final int TINY_ROWS = 100;

  /** A sample without a start gets one from this many times fewer of its scenarios. */
  private static final int THINNING = 8;

  private static final int SMALLEST_PILOT = 12;
  private static final double WARM_RADIUS = 0.03;
  private static final double COLD_RADIUS = 0.2;

  private final TaskContext job;
  private final Stages stages;

  /** Whether its decision is only where another solve begins, which is not worth loading ojAlgo. */
  private final boolean forAStart;

  Replication(TaskContext job) {
    this(job, false);
  }

  private Replication(TaskContext job, boolean forAStart) {
    this.job = job;
    this.forAStart = forAStart;
    stages = job.stages;
  }

  Solved solve(SampleProblem given, @Nullable Decision start) {
    SampleProblem problem =
        Repeats.of(given.batch(), stages.problem.uncertainty())
            .map(repeats -> given.withBatch(repeats.distinct()))
            .orElse(given);
    try {
      return stages.problem.hasIntegers()
          ? IntegerMethods.solve(job, problem, start == null ? null : padded(start))
          : solveLinear(problem, start);
    } catch (CancellationException cancelled) {
      return Solved.without(Ending.STOPPED, "cancelled", job.effort());
    } catch (Unproven unproven) {
      return Solved.without(Ending.STOPPED, "no method", job.effort())
          .troubled(unproven.getMessage());
    }
  }

  private Solved solveLinear(SampleProblem problem, @Nullable Decision start) {
    // Scenarios to be covered show that recourse is scarce, and only cuts find where it ends.
    if (problem.mustCover().isEmpty() && FirstOrderSolve.suits(stages, problem.batch().count())) {
      return new FirstOrderSolve(job, problem).solve(best -> solveBySimplex(problem, best));
    }
    return solveBySimplex(problem, start);
  }

  private Solved solveBySimplex(SampleProblem problem, @Nullable Decision start) {
    long scenarios = problem.batch().count() + (long) problem.mustCover().size();
    if (PassSearch.paysWithinATask(stages, scenarios)) {
      return PassSearch.solve(job, problem, start);
    }
    if (scenarios == 1 || scenarios * Math.max(1, stages.second.rows()) <= TINY_ROWS) {
      return solveLinearWhole(problem, start);
    }
    if (start != null) {
      return new LShaped(job, problem).solve(padded(start), WARM_RADIUS);
    }
    ScenarioBatch batch = problem.batch();
    boolean large = batch.count() >= THINNING * SMALLEST_PILOT;
    ScenarioBatch fewer =
        large
            ? batch.thinned(batch.count() / THINNING)
            : new ScenarioBatch(1, batch.width(), batch.average(), null);
    Decision pilot =
        new Replication(job, true)
            .solveLinear(new SampleProblem(fewer, List.of(), 1e-3, 0), null)
            .decision();
    return new LShaped(job, problem).solve(padded(pilot), large ? WARM_RADIUS : COLD_RADIUS);
  }

  /** If no answer passes its check, the smaller programs of a decomposition may. */
  private Solved solveLinearWhole(SampleProblem problem, @Nullable Decision start) {
    Program form = extensiveForm(problem);
    Kernel kernel = new Kernel(form, job.cancelled);
    boolean general = !forAStart && job.solver == SolverChoice.OJALGO && form.rows() <= TINY_ROWS;
    SolveStatus status = general ? kernel.solveWithOjAlgo() : SolveStatus.UNFINISHED;
    Solution solution = kernel.solution(status == SolveStatus.UNFINISHED ? kernel.solve() : status);
    if (solution.status() == SolveStatus.UNFINISHED) {
      job.spend(solution.work());
      return new LShaped(job, problem).solve(padded(start), COLD_RADIUS);
    }
    return solvedWhole(solution);
  }

  private Program extensiveForm(SampleProblem problem) {
    return ExtensiveForm.of(stages, problem.batch(), problem.mustCover()).build();
  }

  private Solved solvedWhole(Solution solution) {
    job.spend(solution.work());
    return job.outcome(solution, "extensive form");
  }

  private double[] padded(@Nullable Decision start) {
    return Arrays.copyOf(
        start == null ? new double[0] : stages.pointOf(start), stages.first.columns());
  }
}
