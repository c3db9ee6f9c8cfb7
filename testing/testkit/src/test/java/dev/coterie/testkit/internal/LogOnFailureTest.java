package dev.coterie.testkit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;

class LogOnFailureTest {
    @Test
    void theLogIsPrintedOnceAndOnlyAfterAFailure() {
        Logger root = new LoggerContext().getLogger(Logger.ROOT_LOGGER_NAME);
        ListAppender<ILoggingEvent> console = new ListAppender<>();
        console.start();
        root.addAppender(console);
        LogOnFailure listener = new LogOnFailure();
        listener.hold(root);

        root.error("provoked");
        listener.finished(TestExecutionResult.successful());
        assertThat(console.list).isEmpty();

        listener.finished(TestExecutionResult.failed(new AssertionError()));
        listener.finished(TestExecutionResult.failed(new AssertionError()));
        assertThat(console.list).map(ILoggingEvent::getMessage).containsExactly("provoked");
    }
}
