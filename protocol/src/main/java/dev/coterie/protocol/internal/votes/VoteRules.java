package dev.coterie.protocol.internal.votes;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Decides what an observation does to a graph. Call retractions and deletions removals. The outcome is:
 *
 * <ul>
 *   <li>An observer's vote on a pair is its latest, unless a removal of the vote, either item or the graph is later.
 *   <li>An item exists if its latest mention is later than its deletion and the graph's. A declaration is a mention,
 *       and so is a vote, even one that no longer counts.
 *   <li>The settings are the latest, unless the graph's deletion is later.
 * </ul>
 *
 * Between equal times with the same key, what arrives later is later. Otherwise a removal is later than anything else,
 * the greater hash of a key is later, and without keys the content decides. So the outcome is the same for every order
 * of arrival that keeps each key's order, which is all that Kafka promises.
 */
public final class VoteRules {
    /** Rising in caution, since a wrong merge does more harm than a missed one. */
    private static final Comparator<Vote> VOTE_TIES =
            Comparator.comparing(Vote::kind).thenComparing(Vote::weight, Comparator.reverseOrder());

    private static final Comparator<GraphSettings> SETTINGS_TIES = Comparator.comparing(
                    GraphSettings::method, Comparator.nullsFirst(Comparator.<String>naturalOrder()))
            .thenComparing(GraphSettings::timeLimitMillis, Comparator.nullsFirst(Comparator.<Long>naturalOrder()))
            .thenComparing(GraphSettings::unobservedPenalty, Comparator.nullsFirst(Comparator.<Double>naturalOrder()))
            .thenComparing(GraphSettings::learn, Comparator.nullsFirst(Comparator.<Boolean>naturalOrder()));

    private final long horizon;

    /** What became of an observation. */
    public enum Outcome {
        APPLIED,
        /** A later observation has already done its job, or has taken its place. */
        SUPERSEDED,
        /** A vote that is not later than its retraction. */
        RETRACTED,
        /** A vote, declaration or change of settings that is not later than the deletion of its item or graph. */
        DELETED
    }

    /** A stored time beyond the horizon cannot be true, and counts as {@link VoteStamp#OLDEST}. */
    public VoteRules(long horizon) {
        this.horizon = horizon;
    }

    /** Takes observations in their order of arrival. The stamp's time counts, and not the observation's own. */
    public Outcome apply(Observation observation, VoteStamp stamp, VoteState state) {
        VoteStamp graphDeletion = state.graphDeletion();
        if (observation instanceof Observation.Retraction
                || observation instanceof Observation.ItemDeletion
                || observation instanceof Observation.GraphDeletion) {
            return isOlder(stamp, graphDeletion) ? Outcome.SUPERSEDED : remove(observation, stamp, state);
        } else if (!survives(stamp, graphDeletion)) {
            return Outcome.DELETED;
        } else if (observation instanceof Observation.Cast cast) {
            return cast(cast, stamp, state);
        } else if (observation instanceof Observation.Declaration declaration) {
            boolean alive = survives(stamp, state.itemDeletion(declaration.item()));
            state.mention(alive ? List.of(declaration.item()) : List.of(), stamp.time());
            return alive ? Outcome.APPLIED : Outcome.DELETED;
        } else if (observation instanceof Observation.SettingsChange change) {
            return configure(change.settings(), stamp, state);
        }
        throw new IllegalArgumentException("A marker changes no graph");
    }

    /** Whether a removal takes away something that arrived before it. On a tie it does, whatever the keys. */
    public boolean removes(long removalTime, long storedTime) {
        return believed(storedTime) <= removalTime;
    }

    /** The later of a stored mention and a new one. */
    public long latest(long storedTime, long time) {
        return Math.max(believed(storedTime), time);
    }

    /** Whether the graph's deletion stops all that a stored removal stops, so that the latter can be forgotten. */
    public boolean subsumes(VoteStamp graphDeletion, VoteStamp removal) {
        return !isOlder(graphDeletion, removal) && merge(removal, graphDeletion).equals(graphDeletion);
    }

    /** Whether a stored stamp is older than a new one, whatever their keys. */
    public boolean isOutdated(VoteStamp stored, VoteStamp by) {
        return believed(stored.time()) < by.time();
    }

    private Outcome cast(Observation.Cast cast, VoteStamp stamp, VoteState state) {
        boolean aAlive = survives(stamp, state.itemDeletion(cast.a()));
        boolean bAlive = survives(stamp, state.itemDeletion(cast.b()));
        if (!aAlive || !bAlive) {
            state.mention(aAlive || bAlive ? List.of(aAlive ? cast.a() : cast.b()) : List.of(), stamp.time());
            return Outcome.DELETED;
        }
        VoteState.Slot slot = state.slot(cast.a(), cast.b(), cast.vote().observer());
        boolean retracted = !survives(stamp, slot.retraction());
        if (!retracted && replaces(stamp, slot.stamp(), () -> VOTE_TIES.compare(cast.vote(), slot.vote()) >= 0)) {
            slot.put(cast.vote(), stamp);
            return Outcome.APPLIED;
        }
        state.mention(List.of(cast.a(), cast.b()), stamp.time());
        return retracted ? Outcome.RETRACTED : Outcome.SUPERSEDED;
    }

    private Outcome configure(GraphSettings settings, VoteStamp stamp, VoteState state) {
        if (!replaces(stamp, state.settingsStamp(), () -> SETTINGS_TIES.compare(settings, state.settings()) >= 0)) {
            return Outcome.SUPERSEDED;
        }
        state.configure(settings, stamp);
        return Outcome.APPLIED;
    }

    private Outcome remove(Observation removal, VoteStamp stamp, VoteState state) {
        if (removal instanceof Observation.Retraction retraction) {
            VoteState.Slot slot = state.slot(retraction.a(), retraction.b(), retraction.observer());
            if (isOlder(stamp, slot.stamp()) || isOlder(stamp, slot.retraction())) {
                return Outcome.SUPERSEDED;
            }
            slot.retract(merge(slot.retraction(), stamp));
        } else if (removal instanceof Observation.ItemDeletion deletion) {
            VoteStamp stored = state.itemDeletion(deletion.item());
            if (isOlder(stamp, stored)) {
                return Outcome.SUPERSEDED;
            }
            state.deleteItem(deletion.item(), merge(stored, stamp));
        } else {
            state.deleteGraph(merge(state.graphDeletion(), stamp));
        }
        return Outcome.APPLIED;
    }

    /** Whether what arrives now is later than a stored removal. */
    private boolean survives(VoteStamp stamp, VoteStamp removal) {
        return isOutdated(removal, stamp) || (!isOlder(stamp, removal) && stamp.sharesKey(removal));
    }

    /** Whether a vote or settings that arrive now are later than the stored ones. */
    private boolean replaces(VoteStamp stamp, VoteStamp stored, BooleanSupplier winsByContent) {
        if (isOutdated(stored, stamp)) {
            return true;
        } else if (isOlder(stamp, stored)) {
            return false;
        } else if (stamp.key() == VoteStamp.NO_KEY && stored.key() == VoteStamp.NO_KEY) {
            return winsByContent.getAsBoolean();
        }
        return stamp.sharesKey(stored) || Integer.compareUnsigned(stamp.key(), stored.key()) > 0;
    }

    /** One removal for a stored one and one that is not older. Nothing at their time can follow two different keys. */
    private VoteStamp merge(VoteStamp stored, VoteStamp stamp) {
        return isOutdated(stored, stamp) || stamp.sharesKey(stored)
                ? stamp
                : new VoteStamp(stamp.time(), VoteStamp.NO_KEY);
    }

    private boolean isOlder(VoteStamp stamp, VoteStamp stored) {
        return stamp.time() < believed(stored.time());
    }

    private long believed(long storedTime) {
        return storedTime > horizon ? VoteStamp.OLDEST : storedTime;
    }
}
