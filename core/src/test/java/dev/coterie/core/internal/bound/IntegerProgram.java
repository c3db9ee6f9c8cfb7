package dev.coterie.core.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.SignedGraph;

/** The textbook integer program for clique partitioning, solved by SCIP. It shares nothing with the solver. */
final class IntegerProgram {
    private IntegerProgram() {}

    /** The cost of SCIP's clustering, summed afresh: its tolerances can raise it, but never put it below the optimum. */
    static double optimum(SignedGraph graph) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("SCIP");
        try {
            MPVariable[][] joined = model(solver, graph);
            MPSolverParameters exact = new MPSolverParameters();
            exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            assertThat(solver.solve(exact)).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
            int[] labels = new int[graph.items()];
            for (int u = 0; u < labels.length; u++) {
                while (labels[u] < u && joined[u][labels[u]].solutionValue() < 0.5) {
                    labels[u]++;
                }
            }
            return BruteForce.cost(graph, labels);
        } finally {
            solver.delete();
        }
    }

    private static MPVariable[][] model(MPSolver solver, SignedGraph graph) {
        MPVariable[][] joined = new MPVariable[graph.items()][graph.items()];
        solver.objective().setMaximization();
        for (int u = 0; u < graph.items(); u++) {
            for (int v = 0; v < u; v++) {
                joined[u][v] = solver.makeBoolVar("");
                solver.objective().setCoefficient(joined[u][v], graph.weight(u, v));
                for (int w = 0; w < v; w++) {
                    imply(solver, joined[u][v], joined[v][w], joined[u][w]);
                    imply(solver, joined[v][w], joined[u][w], joined[u][v]);
                    imply(solver, joined[u][w], joined[u][v], joined[v][w]);
                }
            }
        }
        return joined;
    }

    private static void imply(MPSolver solver, MPVariable first, MPVariable second, MPVariable third) {
        MPConstraint transitive = solver.makeConstraint(-MPSolver.infinity(), 1);
        transitive.setCoefficient(first, 1);
        transitive.setCoefficient(second, 1);
        transitive.setCoefficient(third, -1);
    }
}
