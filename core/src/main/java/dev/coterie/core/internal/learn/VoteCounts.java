package dev.coterie.core.internal.learn;

/** Votes counted by their sign, and by whether their pair is inside a cluster or across two. */
final class VoteCounts {
    double similarInside;
    double dissimilarInside;
    double similarAcross;
    double dissimilarAcross;

    private double similarWeight;
    private double dissimilarWeight;

    void add(double vote, boolean inside) {
        add(vote, inside ? 1 : 0);
    }

    /** Counts a vote on a pair that is inside with this chance. */
    void add(double vote, double inside) {
        if (vote > 0) {
            similarWeight += vote;
            similarInside += inside;
            similarAcross += 1 - inside;
        } else {
            dissimilarWeight -= vote;
            dissimilarInside += inside;
            dissimilarAcross += 1 - inside;
        }
    }

    double similar() {
        return similarInside + similarAcross;
    }

    double dissimilar() {
        return dissimilarInside + dissimilarAcross;
    }

    /** The mean magnitude of the similar votes, or {@code otherwise} if there are none. */
    double meanSimilar(double otherwise) {
        return similar() == 0 ? otherwise : similarWeight / similar();
    }

    double meanDissimilar(double otherwise) {
        return dissimilar() == 0 ? otherwise : dissimilarWeight / dissimilar();
    }

    /** The rates that these counts give, when {@code strength} votes at the prior's rates are added on each side. */
    Rates rates(Rates prior, double strength) {
        return new Rates(
                (similarInside + strength * prior.inside()) / (similarInside + dissimilarInside + strength),
                (similarAcross + strength * prior.across()) / (similarAcross + dissimilarAcross + strength));
    }

    /** The chance that a vote says "similar", inside a cluster and across two. Neither is 0 or 1. */
    record Rates(double inside, double across) {
        static final Rates EVEN = new Rates(0.5, 0.5);

        double likelihoodRatio(double vote) {
            return vote > 0 ? inside / across : (1 - inside) / (1 - across);
        }

        /** The log-likelihood ratio by which a similar vote speaks for joining. */
        double similarEvidence() {
            return StrictMath.log(inside / across);
        }

        /** The log-likelihood ratio by which a dissimilar vote speaks against joining. */
        double dissimilarEvidence() {
            return StrictMath.log((1 - across) / (1 - inside));
        }
    }
}
