package dev.coterie.api.internal.http;

import io.javalin.http.Context;
import io.javalin.http.Header;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Takes in the body of a write as it arrives, and then calls the route. Until then the request holds no thread and
 * nothing that other requests wait for, however slowly its client sends.
 *
 * <p>Most clients read the answer only once they have sent everything, so closing the connection under them would show
 * a reset in place of the reason. The rest of a refused body is therefore read and discarded, for a while.
 */
final class BodyReceiver implements ReadListener {
    private static final long DISCARD_SECONDS = 5;
    private static final String WHOLLY_READ = "coterie.whollyRead";

    private final Context context;
    private final Route route;
    private final ServletInputStream in;
    private final SpooledBody body;
    private final CompletableFuture<SpooledBody> received = new CompletableFuture<>();
    private @Nullable Problem refusal;

    private BodyReceiver(Context context, Route route, BodySpool spool) throws IOException {
        this.context = context;
        this.route = route;
        in = context.req().getInputStream();
        body = new SpooledBody(spool);
    }

    /** Makes the request asynchronous, unless it can be refused at once. */
    static void receive(Context context, Route route, BodySpool spool) throws IOException {
        Problem early = null;
        try {
            QueryParameters.refuseUnknown(context, route.input());
            checkSize(context.req().getContentLengthLong(), route);
        } catch (Problem problem) {
            // Reading would invite a client that awaits permission to send the body.
            if (context.header(Header.EXPECT) != null) {
                throw problem;
            }
            early = problem;
        }
        BodyReceiver receiver = new BodyReceiver(context, route, spool);
        if (early != null) {
            receiver.refuse(early);
        }
        context.future(receiver::start);
    }

    /** Whether the client has, or may have, more to send, so that the connection cannot carry another request. */
    static boolean leftUnread(Context context) {
        boolean hasBody = context.req().getContentLengthLong() > 0 || context.header(Header.TRANSFER_ENCODING) != null;
        return hasBody && context.attribute(WHOLLY_READ) == null;
    }

    private static void checkSize(long bytes, Route route) {
        if (bytes > route.input().maxBodyBytes()) {
            throw Problem.tooLarge(route.input().maxBodyBytes());
        }
    }

    private CompletableFuture<?> start() {
        Executor serverThreads = context.req().getAsyncContext()::start;
        CompletableFuture<?> handled = received.handleAsync(this::handle, serverThreads);
        in.setReadListener(this);
        // Javalin cancels what it is given when the connection fails, which would skip the closing of the body.
        return handled.copy();
    }

    private Route handle(SpooledBody whole, @Nullable Throwable failure) {
        try {
            if (failure != null) {
                throw new CompletionException(failure);
            }
            context.attribute(SpooledBody.ATTRIBUTE, whole);
            route.handler().handle(context);
            return route;
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new CompletionException(e);
        } finally {
            body.close();
        }
    }

    @Override
    public void onDataAvailable() throws IOException {
        byte[] buffer = new byte[SpooledBody.MEMORY_BYTES];
        while (!received.isDone() && in.isReady()) {
            int count = in.read(buffer);
            if (count < 0) {
                return;
            }
            attempt(() -> {
                checkSize(body.size() + count, route);
                body.append(buffer, count);
            });
        }
    }

    @Override
    public void onAllDataRead() {
        if (received.isDone()) {
            return;
        }
        context.attribute(WHOLLY_READ, true);
        attempt(body::finish);
        if (refusal == null) {
            received.complete(body);
        } else {
            received.completeExceptionally(refusal);
        }
    }

    @Override
    public void onError(Throwable failure) {
        body.close();
        Problem broken = failure instanceof TimeoutException || failure.getCause() instanceof TimeoutException
                ? new Problem(408, "The body stopped arriving: send it again. Nothing was sent")
                : Problem.badRequest("The body is cut short: send it again. Nothing was sent");
        received.completeExceptionally(refusal == null ? broken : refusal);
    }

    private void attempt(Runnable step) {
        try {
            if (refusal == null) {
                step.run();
            }
        } catch (Problem problem) {
            refuse(problem);
        }
    }

    private void refuse(Problem problem) {
        refusal = problem;
        body.close();
        CompletableFuture<SpooledBody> pending = received;
        CompletableFuture.delayedExecutor(DISCARD_SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> pending.completeExceptionally(problem));
    }
}
