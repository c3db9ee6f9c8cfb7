package dev.coterie.formats.internal.tally;

import dev.coterie.formats.internal.tally.VoteTable.Mark;
import dev.coterie.formats.internal.text.Notes;
import dev.coterie.formats.internal.text.Shown;
import dev.coterie.protocol.internal.observation.Limits;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of one graph. An observer has one vote on a pair, as on the stream, and here it comes about so:
 *
 * <ul>
 *   <li>Rows with no timestamp add up. A constraint stands instead of the weights, and cannot-link instead of
 *       must-link.
 *   <li>A record with a timestamp replaces what is older, and on a tie what came before it.
 *   <li>A retraction or deletion removes what is older, and on a tie what came before it.
 * </ul>
 */
public final class GraphTally {
    final Dictionary items = new Dictionary();
    final Dictionary observers = new Dictionary();
    final VoteTable votes = new VoteTable();
    final Timeline timeline = new Timeline();

    private final Runnable onGrowth;
    private Column zeros = new Column();
    private Observation.@Nullable SettingsChange settings;
    private Moment settingsMoment = Moment.NEVER;
    private long repeats;
    private int contradiction = Numbering.ABSENT;

    GraphTally(Runnable onGrowth) {
        this.onGrowth = onGrowth;
        observers.intern(Vote.ANONYMOUS);
    }

    /** Declares an item and returns its number. */
    public int item(String id) {
        int known = items.size();
        int item = items.intern(id);
        if (item == known) {
            onGrowth.run();
        }
        return item;
    }

    public void prefixItems(String prefix) {
        items.prefixAll(prefix);
    }

    /** The number of an observer's vote on a pair of distinct items. It is {@link #entries} if the vote is new. */
    public int entry(int u, int v, String observer) {
        int known = votes.size();
        int entry = votes.entry(u, v, observer.isEmpty() ? 0 : observers.intern(observer));
        if (entry == known) {
            onGrowth.run();
        }
        return entry;
    }

    public int entries() {
        return votes.size();
    }

    public double weight(int entry) {
        return votes.weight(entry);
    }

    public void add(int entry, double weight) {
        votes.add(entry, weight);
    }

    /** Counts a 0 whose meaning waits for the rest of its column. */
    public void addZero(int entry) {
        zeros.set(entry, zeros.get(entry) + 1);
    }

    public void constrain(int entry, boolean mustLink) {
        Mark before = votes.mark(entry);
        Mark mark = mustLink ? Mark.MUST_LINK : Mark.CANNOT_LINK;
        if (before != Mark.NONE && before != mark) {
            contradiction = entry;
            mark = Mark.CANNOT_LINK;
        }
        votes.mark(entry, mark);
    }

    public void accept(Observation observation) {
        Moment now = timeline.moment(observation.timestamp());
        if (observation instanceof Observation.Cast cast) {
            cast(item(cast.a(), now), item(cast.b(), now), cast.vote(), now);
        } else if (observation instanceof Observation.Retraction retraction) {
            int u = item(retraction.a(), Moment.NEVER);
            int entry = claim(u, item(retraction.b(), Moment.NEVER), retraction.observer(), now, false);
            if (entry != Numbering.ABSENT) {
                votes.mark(entry, Mark.RETRACTED);
            }
        } else if (observation instanceof Observation.Declaration declaration) {
            item(declaration.item(), now);
        } else if (observation instanceof Observation.ItemDeletion deletion) {
            timeline.deleteItem(item(deletion.item(), Moment.NEVER), deletion.timestamp());
        } else if (observation instanceof Observation.GraphDeletion) {
            timeline.deleteGraph(observation.timestamp());
        } else if (observation instanceof Observation.SettingsChange change && !now.isBefore(settingsMoment)) {
            settings = change;
            settingsMoment = now;
        }
    }

    /** Ends the reading. Each waiting 0 becomes a vote of the given weight. */
    void finish(double weightOfZero, Notes notes) {
        items.seal();
        votes.seal();
        long displaced = 0;
        for (int entry = 0; entry < votes.size(); entry++) {
            votes.add(entry, weightOfZero * (double) zeros.get(entry));
            if (Math.abs(votes.weight(entry)) > Limits.WEIGHT) {
                throw notes.refusal("the rows of " + pair(entry) + " add up to " + Shown.number(votes.weight(entry))
                        + ". Scale the weights to lie within 1e12");
            }
            displaced += votes.mark(entry) != Mark.NONE && votes.weight(entry) != 0 && stands(entry) ? 1 : 0;
        }
        zeros = new Column();
        if (displaced > 0) {
            notes.warn("on " + Shown.count(displaced, "pair") + " one observer gives both a constraint and a weight,"
                    + " and only the constraint counts. To keep both, give the constraints an observer of their own");
        }
        if (contradiction != Numbering.ABSENT && votes.mark(contradiction) == Mark.CANNOT_LINK) {
            notes.warn("constraints conflict: one observer gives both must-link and cannot-link for "
                    + pair(contradiction) + ". Cannot-link wins");
        }
        if (repeats > 0) {
            notes.warn(Shown.count(repeats, "record") + " with no timestamp repeated an observer's pair, and were added"
                    + " up. For a later vote to replace an earlier one, as on the stream, give them timestamps");
        }
    }

    /** Whether an entry was not removed by a deletion. */
    boolean stands(int entry) {
        Moment cast = timeline.votes().get(entry);
        return timeline.outlivesDeletions(cast, votes.first(entry))
                && timeline.outlivesDeletions(cast, votes.second(entry));
    }

    Observation.@Nullable SettingsChange settings() {
        return settingsMoment.isBefore(timeline.graphDeletion()) ? null : settings;
    }

    private int item(String id, Moment mention) {
        int known = items.size();
        int item = item(id);
        timeline.mentions()
                .set(
                        item,
                        item == known
                                ? mention
                                : mention.orLater(timeline.mentions().get(item)));
        return item;
    }

    private void cast(int u, int v, Vote vote, Moment now) {
        int entry = claim(u, v, vote.observer(), now, !now.hasTimestamp());
        if (entry == Numbering.ABSENT) {
            return;
        }
        if (vote.kind() == Vote.Kind.WEIGHT) {
            add(entry, vote.weight());
        } else {
            constrain(entry, vote.kind() == Vote.Kind.MUST_LINK);
        }
    }

    /** The entry, cleared unless the record adds to it, or {@link Numbering#ABSENT} if it holds something newer. */
    private int claim(int u, int v, String observer, Moment now, boolean adds) {
        int known = votes.size();
        int entry = entry(u, v, observer);
        if (entry != known) {
            Moment before = timeline.votes().get(entry);
            if (now.isBefore(before)) {
                return Numbering.ABSENT;
            } else if (adds && !before.hasTimestamp() && votes.mark(entry) != Mark.RETRACTED && stands(entry)) {
                repeats++;
            } else {
                votes.clear(entry);
            }
        }
        timeline.votes().set(entry, now);
        return entry;
    }

    private String pair(int entry) {
        return Shown.quoted(items.name(votes.first(entry))) + " and " + Shown.quoted(items.name(votes.second(entry)));
    }
}
