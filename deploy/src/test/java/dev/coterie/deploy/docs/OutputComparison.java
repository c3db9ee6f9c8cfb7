package dev.coterie.deploy.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Compares the outputs of one page's commands with what it shows. Times and version numbers may differ. So may cluster
 * ids, since they depend on how the input was batched, but each id on the page must stand for one real id throughout.
 */
final class OutputComparison {
    private static final Pattern CLUSTER_ID = Pattern.compile("\\bk\\d+\\b");
    private static final Pattern TIME_OR_VERSION =
            Pattern.compile("(?<= in )[\\d.]+(?= s:)|(?<=Version |\"version\":|\"changedIn\":)\\d+");

    private final Map<String, String> realIds = new HashMap<>();

    String withRealIds(String text) {
        return withIds(text, realIds);
    }

    /** A comparison that fails learns no ids, so it can be tried again. */
    void assertMatches(String actual, Example example) {
        Map<String, String> ids = new HashMap<>(realIds);
        List<String> shown = ids(example.output());
        List<String> real = ids(actual);
        for (int i = 0; i < Math.min(shown.size(), real.size()); i++) {
            ids.putIfAbsent(shown.get(i), real.get(i));
        }
        assertThat(masked(actual)).as(example.command()).isEqualTo(masked(withIds(example.output(), ids)));
        assertThat(ids.values()).as(example.command()).doesNotHaveDuplicates();
        realIds.putAll(ids);
    }

    private static List<String> ids(String text) {
        return CLUSTER_ID.matcher(text).results().map(MatchResult::group).toList();
    }

    private static String withIds(String text, Map<String, String> ids) {
        return CLUSTER_ID.matcher(text).replaceAll(id -> ids.getOrDefault(id.group(), id.group()));
    }

    private static String masked(String output) {
        return TIME_OR_VERSION.matcher(output.stripTrailing()).replaceAll("_");
    }
}
