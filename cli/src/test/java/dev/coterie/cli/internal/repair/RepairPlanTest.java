package dev.coterie.cli.internal.repair;

import static dev.coterie.protocol.internal.kafka.Topic.CHANGELOG;
import static dev.coterie.protocol.internal.kafka.Topic.PAIRS;
import static dev.coterie.protocol.internal.kafka.Topic.REPARTITION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class RepairPlanTest {
    @Test
    void oldObservationsAreNotReplayedOntoVotesThatHaveLostTheirTimes() {
        assertThat(RepairPlan.of(EnumSet.of(REPARTITION), topic -> false).rewindsIngest())
                .isTrue();

        RepairPlan plan = RepairPlan.of(EnumSet.of(REPARTITION, CHANGELOG), topic -> false);

        assertThat(plan.rewindsIngest()).isFalse();
        assertThat(plan.steps(new KafkaSettings("h:1", "")))
                .anyMatch(step -> !step.whole() && step.text().contains("send recent ones again"));
    }

    @Test
    void ofTwoLostCopiesTheOneThatWasPutBackIsKept() {
        assertThat(RepairPlan.of(EnumSet.of(PAIRS, CHANGELOG), PAIRS::equals).kept())
                .containsExactly(PAIRS);
        assertThat(RepairPlan.of(EnumSet.of(PAIRS, CHANGELOG), CHANGELOG::equals)
                        .kept())
                .containsExactly(CHANGELOG);
    }
}
