package dev.coterie.core.internal.identity;

import static dev.coterie.core.internal.identity.ClusterIdMatching.DELETED;
import static dev.coterie.core.internal.identity.ClusterIdMatching.NEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.identity.ClusterIdChange.Kind;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ClusterIdMatchingTest {
    private final ClusterIdMatching succession = new ClusterIdMatching();

    @Test
    void aClusterKeepsItsIdWhileItsMembersComeAndGo() {
        succession.count(7, DELETED, 1);
        succession.count(7, 0, 2);
        succession.count(NEW, 0, 5);
        succession.count(8, 1, 3);

        assertThat(succession.trace(9)).containsExactly(fate(Kind.CHANGED, 7, 0), fate(Kind.UNCHANGED, 8, 1));
    }

    @Test
    void theLargerSideOfAMergeSurvivesAndTheOlderOneOnATie() {
        succession.count(1, 0, 2);
        succession.count(2, 0, 3);
        succession.count(4, 1, 2);
        succession.count(3, 1, 2);

        assertThat(succession.trace(9)).containsExactly(fate(Kind.MERGED, 2, 0, 1L), fate(Kind.MERGED, 3, 1, 4L));
    }

    @Test
    void theLargerPartOfASplitKeepsTheId() {
        succession.count(5, 0, 2);
        succession.count(5, 1, 3);

        assertThat(succession.trace(9)).containsExactly(fate(Kind.SPLIT, 9, 0, 5L), fate(Kind.CHANGED, 5, 1));
    }

    @Test
    void aDissolvedIdIsNotGivenToANewCluster() {
        succession.count(5, DELETED, 2);
        succession.count(NEW, 0, 2);

        assertThat(succession.trace(6)).containsExactly(fate(Kind.CREATED, 6, 0), fate(Kind.DISSOLVED, 5, DELETED));
    }

    @Test
    void aScatteredClusterLeadsToWhereMostOfItWent() {
        succession.count(1, 0, 10);
        succession.count(2, 1, 10);
        succession.count(3, 0, 1);
        succession.count(3, 1, 2);

        assertThat(succession.trace(9)).containsExactly(fate(Kind.CHANGED, 1, 0), fate(Kind.MERGED, 2, 1, 3L));
    }

    @Test
    void idsStayDistinctAndAMutualMajorityAlwaysKeepsItsId() {
        for (int seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ClusterIdMatching traced = new ClusterIdMatching();
            int[][] shared = new int[5][4];
            int[] before = new int[5];
            int[] after = new int[4];
            for (int item = 0; item < 10; item++) {
                int id = random.nextInt(5);
                int label = random.nextInt(4);
                traced.count(id, label, 1);
                shared[id][label]++;
                before[id]++;
                after[label]++;
            }
            List<ClusterIdChange> fates = traced.trace(5);
            assertThat(fates).extracting(ClusterIdChange::id).doesNotHaveDuplicates();
            for (ClusterIdChange fate : fates) {
                for (int id = 1; id < 5; id++) {
                    if (2 * shared[id][fate.label()] > Math.max(before[id], after[fate.label()])) {
                        assertThat(fate.id()).isEqualTo(id);
                    }
                }
            }
        }
    }

    private static ClusterIdChange fate(Kind kind, long id, int label, Long... from) {
        return new ClusterIdChange(kind, id, label, List.of(from));
    }
}
