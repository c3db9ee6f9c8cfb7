package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.graph.ConstraintConflicts.Conflict;
import dev.coterie.api.internal.graph.ConstraintConflicts.Ids;
import dev.coterie.api.internal.graph.ObserverAgreement;
import dev.coterie.api.internal.graph.PairKeys;
import dev.coterie.api.internal.graph.QuestionIndex.Ranking;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.core.internal.question.Question;
import io.javalin.http.Context;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What deserves a person's attention: overruled evidence, unreliable observers, contradictions and open questions. */
record ReviewRoutes(GraphLookup graphs) {
    private static final int OBSERVERS_BESIDE_DISAGREEMENTS = 100;

    List<Route> routes() {
        return List.of(
                graphs.route("/disagreements", ReviewRoutes::disagreements),
                graphs.route("/observers", (context, view) -> observers(view, Page.of(context))),
                Route.read(ApiRoutes.GRAPH + "/conflicts", this::conflicts),
                graphs.route("/questions", ReviewRoutes::questions));
    }

    private static JsonNode disagreements(Context context, GraphView view) {
        Page page = Page.of(context);
        String observer = QueryParameters.optional(context, "unansweredBy");
        Long2DoubleMaps.fastForEach(view.evidence().overruled(), entry -> {
            int u = PairKeys.first(entry.getLongKey());
            int v = PairKeys.second(entry.getLongKey());
            if (unanswered(view, observer, u, v)) {
                view.offer(page, Math.abs(entry.getDoubleValue()), u, v);
            }
        });
        JsonNode observers = observers(view, new Page(OBSERVERS_BESIDE_DISAGREEMENTS, ""));
        return page.writeTo(view.body(), "disagreements", view::pair).set("observers", observers.get("observers"));
    }

    private static JsonNode observers(GraphView view, Page page) {
        List<ObserverAgreement> tallies = view.evidence().tallies();
        for (int index = 0; index < tallies.size(); index++) {
            page.offer(tallies.get(index).overruled(), tallies.get(index).observer(), index);
        }
        return page.writeTo(view.body(), "observers", index -> {
            ObserverAgreement tally = tallies.get((int) index);
            return Json.object()
                    .put("observer", tally.observer())
                    .put("votes", tally.votes())
                    .put("overruled", tally.overruled())
                    .put("rate", (double) tally.overruled() / tally.votes());
        });
    }

    /** Each chain is a search, of a copy of the constraints, so the graph is not held still for them. */
    private void conflicts(Context context) {
        List<Runnable> chains = new ArrayList<>();
        JsonNode body = graphs.read(context, view -> conflicts(context, view, chains));
        chains.forEach(Runnable::run);
        Json.send(context, body);
    }

    private static JsonNode conflicts(Context context, GraphView view, List<Runnable> chains) {
        Page page = Page.of(context);
        List<Conflict> conflicts = view.state().conflicts();
        for (int index = 0; index < conflicts.size(); index++) {
            Ids dropped = conflicts.get(index).mustLink();
            page.offer(0, dropped.a(), dropped.b(), index);
        }
        return page.writeTo(view.body(), "conflicts", index -> {
            Conflict conflict = conflicts.get((int) index);
            ObjectNode json = Json.object();
            json.set("cannotLink", pair(view, conflict.cannotLink()));
            json.set("droppedMustLink", pair(view, conflict.mustLink()));
            chains.add(() -> conflict.chain().get().forEach(json.putArray("chain")::add));
            return json;
        });
    }

    private static JsonNode questions(Context context, GraphView view) {
        Page page = Page.of(context);
        String observer = QueryParameters.optional(context, "unansweredBy");
        Ranking ranking = view.state().questions(pair -> unanswered(view, observer, pair.a(), pair.b()));
        List<Question> questions = ranking.questions();
        for (int index = 0; index < questions.size(); index++) {
            Question question = questions.get(index);
            page.offer(question.score(), view.id(question.a()), view.id(question.b()), index);
        }
        return page.writeTo(view.body().put("complete", ranking.complete()), "questions", index -> {
            Question question = questions.get((int) index);
            return view.pair(question.a(), question.b())
                    .put("doubt", PublicJson.name(question.doubt()))
                    .put("score", question.score());
        });
    }

    private static boolean unanswered(GraphView view, @Nullable String observer, int u, int v) {
        return observer == null || !view.evidence().hasVoted(observer, u, v);
    }

    private static JsonNode pair(GraphView view, Ids ids) {
        return view.pair(
                view.evidence().items().find(ids.a()), view.evidence().items().find(ids.b()));
    }
}
