package dev.coterie.cli.internal.simulation;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random observations of one graph. Each has a timestamp of its own, and they arrive late, early and twice. */
final class Scenario {
    static final String GRAPH = "g";

    private final Random random;
    private final int items;
    private final boolean fractional;
    private final boolean learning;

    /** With {@code learning}, the votes have groups and a contrary observer to find, and settings turn it on and off. */
    Scenario(Random random, int items, boolean learning) {
        this.learning = learning;
        this.random = random;
        this.items = items;
        fractional = random.nextBoolean();
    }

    List<Observation> arrivals(int count) {
        List<Observation> arrivals = new ArrayList<>();
        for (int time = 1; time <= count; time++) {
            arrivals.add(observation(time));
            if (random.nextInt(8) == 0) {
                arrivals.add(arrivals.get(random.nextInt(arrivals.size())));
            }
            if (random.nextInt(4) == 0) {
                Collections.swap(arrivals, arrivals.size() - 1, Math.max(0, arrivals.size() - 1 - random.nextInt(20)));
            }
        }
        return arrivals;
    }

    private Observation observation(long time) {
        int first = random.nextInt(items);
        String a = "i" + first;
        int second = (first + random.nextInt(1, items)) % items;
        String b = "i" + second;
        String observer = random.nextInt(4) == 0 ? "review" : "";
        int dice = random.nextInt(1000);
        if (dice < 640) {
            double weight = weight();
            if (learning && random.nextInt(8) > 0) {
                weight = Math.copySign(weight, (first % 3 == second % 3) == observer.isEmpty() ? 1 : -1);
            }
            return new Observation.Cast(GRAPH, a, b, Vote.of(observer, weight), time);
        }
        if (dice < 730) {
            return new Observation.Cast(
                    GRAPH, a, b, dice < 690 ? Vote.mustLink(observer) : Vote.cannotLink(observer), time);
        }
        if (dice < 930) {
            return new Observation.Retraction(GRAPH, a, b, observer, time);
        }
        if (dice < 980) {
            return dice < 945
                    ? new Observation.Declaration(GRAPH, a, time)
                    : new Observation.ItemDeletion(GRAPH, a, time);
        }
        if (dice < 996) {
            String method = random.nextInt(4) == 0 ? "paper" : null;
            Double penalty = random.nextBoolean() ? null : Math.abs(weight()) / 4;
            Boolean learn = (learning && random.nextInt(3) > 0) ? (Boolean) (random.nextInt(3) > 0) : null;
            return new Observation.SettingsChange(
                    GRAPH, new GraphSettings(method, method == null ? null : 1L, penalty, learn), time);
        }
        return new Observation.GraphDeletion(GRAPH, time);
    }

    private double weight() {
        return fractional ? random.nextGaussian() * Math.pow(10, random.nextInt(-2, 3)) : random.nextInt(-2, 3);
    }
}
