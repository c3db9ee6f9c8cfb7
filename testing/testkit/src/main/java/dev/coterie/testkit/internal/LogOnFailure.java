package dev.coterie.testkit.internal;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.read.CyclicBufferAppender;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.slf4j.LoggerFactory;

/**
 * Holds a test class's log back, and prints it if a test fails. Many tests provoke errors, which in a passing build would
 * read as faults. {@code -Dtest.log=LEVEL} prints the log as it comes. JUnit finds this class as a service.
 */
public final class LogOnFailure implements TestExecutionListener {
    private final CyclicBufferAppender<ILoggingEvent> held = new CyclicBufferAppender<>();
    private final List<Appender<ILoggingEvent>> outputs = new ArrayList<>();

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (System.getProperty("test.log") == null && !held.isStarted()) {
            hold((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME));
        }
    }

    void hold(Logger root) {
        root.iteratorForAppenders().forEachRemaining(outputs::add);
        outputs.forEach(root::detachAppender);
        held.setContext(root.getLoggerContext());
        held.start();
        root.addAppender(held);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.getSource().orElse(null) instanceof ClassSource) {
            take();
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        finished(result);
    }

    void finished(TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            take().forEach(event -> outputs.forEach(output -> output.doAppend(event)));
        }
    }

    private List<ILoggingEvent> take() {
        List<ILoggingEvent> events = new ArrayList<>();
        // The appender holds this lock while other threads log.
        synchronized (held) {
            for (int i = 0; i < held.getLength(); i++) {
                events.add(held.get(i));
            }
            if (!events.isEmpty()) {
                held.reset();
            }
        }
        return events;
    }
}
