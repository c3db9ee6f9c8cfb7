package dev.coterie.core.internal.certificate;

import dev.coterie.core.Status;
import dev.coterie.core.internal.bound.MatchingBound;
import dev.coterie.core.internal.check.Checker;
import dev.coterie.core.internal.check.Reweighing;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.proof.SemidefiniteMatrix;
import dev.coterie.core.internal.reduce.ReductionStep;
import dev.coterie.core.internal.reduce.SafeMerge;
import dev.coterie.core.internal.reduce.UnconstrainedGraph;
import dev.coterie.core.internal.solve.ComponentProof;
import dev.coterie.core.internal.solve.SolveResult;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells out a result's arguments in the grammar of docs/internals/certificates.md. */
final class CertificateWriter {
    private final Writer out;

    CertificateWriter(Writer out) {
        this.out = out;
    }

    void write(
            String fingerprint,
            double penalty,
            int[] duplicateFree,
            @Nullable Reweighing reweighing,
            SolveResult result)
            throws IOException {
        boolean plain = reweighing == null && duplicateFree.length == 0;
        line(Checker.MAGIC, plain ? Checker.FORMAT_VERSION : Checker.MODEL_FORMAT_VERSION);
        if (duplicateFree.length > 0) {
            line("duplicate-free", list(duplicateFree));
        }
        if (reweighing != null) {
            List<Double> factors = reweighing.factors();
            line("model", reweighing.offset(), reweighing.sourceOffset(), factors.size() / 2);
            for (int i = 0; i < factors.size(); i += 2) {
                line(text(factors.get(i)), factors.get(i + 1));
            }
        }
        line("graph", fingerprint);
        line("penalty", penalty);
        line("cost", result.cost());
        line("bound", result.bound());
        line("status", result.status() == Status.OPTIMAL ? "optimal" : "bounded");
        for (ComponentProof component : result.proofs()) {
            component(component);
        }
        line("done");
    }

    private void component(ComponentProof component) throws IOException {
        int[] names = component.names();
        List<MatchingBound.PlacePrice> matching = component.matching();
        if (matching != null) {
            line("matching", list(component.items()));
            for (MatchingBound.PlacePrice price : matching) {
                line("price", names[price.item()], price.source(), price.amount());
            }
            line("end");
            return;
        }
        line("component", list(component.items()));
        for (UnconstrainedGraph.Fine fine : component.fines()) {
            line("fine", names[fine.lighter()], names[fine.heavier()], fine.amount());
        }
        Iterator<ComponentProof.Leaf> leaves = component.leaves().iterator();
        for (ReductionStep step : component.steps()) {
            if (step instanceof ReductionStep.Contract contract) {
                SafeMerge merge = contract.merge();
                line("merge", names[merge.u()], names[merge.v()], merge.a(), merge.b());
            } else if (step instanceof ReductionStep.Enter enter) {
                line("part", list(Labels.select(names, enter.names())));
            } else if (step instanceof ReductionStep.Solve) {
                ComponentProof.Leaf leaf = leaves.next();
                if (leaf.proof() instanceof Proof.Forced forced) {
                    line("force", forced.margin());
                    proof(forced.dual(), Labels.select(names, leaf.names()));
                } else {
                    line("kernel", leaf.unit());
                    proof(leaf.proof(), Labels.select(names, leaf.names()));
                }
            } else {
                line("end");
            }
        }
        line("end");
    }

    private void proof(Proof proof, int[] names) throws IOException {
        if (proof instanceof Proof.Branch branch) {
            line("branch", names[branch.u()], names[branch.v()]);
            proof(branch.joined(), names);
            proof(branch.split(), names);
        } else if (proof instanceof Proof.Dual dual) {
            line("dual");
            for (Inequality inequality : dual.inequalities()) {
                inequality(inequality, names);
            }
            SemidefiniteMatrix matrix = dual.matrix();
            if (matrix != null) {
                matrix(matrix);
            }
            line("sum");
        } else {
            line("exhaustive");
        }
    }

    private void inequality(Inequality inequality, int[] names) throws IOException {
        if (inequality instanceof Inequality.Cycle cycle) {
            line("cycle", cycle.amount(), list(Labels.select(names, cycle.path())));
        } else if (inequality instanceof Inequality.TwoPartition sides) {
            line(
                    "sides",
                    sides.amount(),
                    list(Labels.select(names, sides.left())),
                    list(Labels.select(names, sides.right())));
        } else {
            throw new IllegalStateException("The certificate format has no word for " + inequality);
        }
    }

    private void matrix(SemidefiniteMatrix matrix) throws IOException {
        line("matrix");
        for (double[] row : matrix.rows()) {
            for (int column = 0; column < row.length; column++) {
                out.append(text(row[column]));
                out.append(column + 1 < row.length ? ' ' : '\n');
            }
        }
    }

    /** The checker reads a number as it is written, and Double.toString does not always write a double's decimal. */
    private static String text(Object value) {
        return (value instanceof Double number ? Decimals.of(number) : value).toString();
    }

    private static String list(int[] items) {
        StringBuilder text = new StringBuilder().append(items.length);
        for (int item : items) {
            text.append(' ').append(item);
        }
        return text.toString();
    }

    private void line(String keyword, Object... values) throws IOException {
        out.append(keyword);
        for (Object value : values) {
            out.append(' ').append(text(value));
        }
        out.append('\n');
    }
}
