package dev.coterie.core.internal.identity;

import static dev.coterie.core.internal.identity.ClusterIdMatching.DELETED;
import static dev.coterie.core.internal.identity.ClusterIdMatching.NEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.identity.ClusterIdChange.Kind;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ClusterIdMatchingTest {
    private final ClusterIdMatching matching = new ClusterIdMatching();

    @Test
    void aClusterKeepsItsIdWhileItsMembersComeAndGo() {
        matching.count(7, DELETED, 1);
        matching.count(7, 0, 2);
        matching.count(NEW, 0, 5);
        matching.count(8, 1, 3);

        assertThat(matching.trace(9)).containsExactly(change(Kind.CHANGED, 7, 0), change(Kind.UNCHANGED, 8, 1));
    }

    @Test
    void theLargerSideOfAMergeSurvivesAndTheOlderOneOnATie() {
        matching.count(1, 0, 2);
        matching.count(2, 0, 3);
        matching.count(4, 1, 2);
        matching.count(3, 1, 2);

        assertThat(matching.trace(9)).containsExactly(change(Kind.MERGED, 2, 0, 1L), change(Kind.MERGED, 3, 1, 4L));
    }

    @Test
    void theLargerPartOfASplitKeepsTheId() {
        matching.count(5, 0, 2);
        matching.count(5, 1, 3);

        assertThat(matching.trace(9)).containsExactly(change(Kind.SPLIT, 9, 0, 5L), change(Kind.CHANGED, 5, 1));
    }

    @Test
    void aDissolvedIdIsNotGivenToANewCluster() {
        matching.count(5, DELETED, 2);
        matching.count(NEW, 0, 2);

        assertThat(matching.trace(6)).containsExactly(change(Kind.CREATED, 6, 0), change(Kind.DISSOLVED, 5, DELETED));
    }

    @Test
    void aScatteredClusterLeadsToWhereMostOfItWent() {
        matching.count(1, 0, 10);
        matching.count(2, 1, 10);
        matching.count(3, 0, 1);
        matching.count(3, 1, 2);

        assertThat(matching.trace(9)).containsExactly(change(Kind.CHANGED, 1, 0), change(Kind.MERGED, 2, 1, 3L));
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
            List<ClusterIdChange> changes = traced.trace(5);
            assertThat(changes).extracting(ClusterIdChange::id).doesNotHaveDuplicates();
            for (ClusterIdChange change : changes) {
                for (int id = 1; id < 5; id++) {
                    if (2 * shared[id][change.label()] > Math.max(before[id], after[change.label()])) {
                        assertThat(change.id()).isEqualTo(id);
                    }
                }
            }
        }
    }

    private static ClusterIdChange change(Kind kind, long id, int label, Long... from) {
        return new ClusterIdChange(kind, id, label, List.of(from));
    }
}
