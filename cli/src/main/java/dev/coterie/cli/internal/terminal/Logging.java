package dev.coterie.cli.internal.terminal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;

/**
 * Logs go to standard error and are quiet: Coterie's warnings and the libraries' errors. {@code COTERIE_LOG_LEVEL}
 * sets one level for both, {@code COTERIE_LOG_FORMAT=json} writes an object a line, and
 * {@code -Dlogback.configurationFile} replaces all of this. Logback finds the class as a service.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final String OWN = "dev.coterie";

    /** Messages may quote users' text, which must not start a line of its own or drive a terminal. */
    private static final String PATTERN = "%d{HH:mm:ss.SSS} %-5level %logger{0}: %replace(%msg){'\\p{Cntrl}',' '}%n";

    /** Shows what Coterie does and what the libraries warn of, unless more is shown already. */
    public static void verbose() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            showAtLeast(context.getLogger(OWN), Level.INFO);
            showAtLeast(context.getLogger(Logger.ROOT_LOGGER_NAME), Level.WARN);
        }
    }

    private static void showAtLeast(Logger logger, Level level) {
        if (!logger.isEnabledFor(level)) {
            logger.setLevel(level);
        }
    }

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        Encoder<ILoggingEvent> encoder = "json".equalsIgnoreCase(System.getenv("COTERIE_LOG_FORMAT")) ? json() : text();
        encoder.setContext(context);
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(context);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();

        String level = System.getenv("COTERIE_LOG_LEVEL");
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(appender);
        root.setLevel(Level.toLevel(level, Level.ERROR));
        context.getLogger(OWN).setLevel(Level.toLevel(level, Level.WARN));
        // It logs a port in use, which the command goes on to report with the remedy.
        context.getLogger("io.javalin.Javalin").setLevel(Level.toLevel(level, Level.OFF));
        if (root.isDebugEnabled()) {
            // At this level the server logs request headers, bearer tokens among them.
            context.getLogger("org.eclipse.jetty").setLevel(Level.INFO);
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static Encoder<ILoggingEvent> text() {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setPattern(PATTERN);
        encoder.setCharset(StandardCharsets.UTF_8);
        return encoder;
    }

    private static Encoder<ILoggingEvent> json() {
        JsonEncoder encoder = new JsonEncoder();
        encoder.setWithFormattedMessage(true);
        encoder.setWithMessage(false);
        encoder.setWithArguments(false);
        encoder.setWithContext(false);
        encoder.setWithSequenceNumber(false);
        encoder.setWithNanoseconds(false);
        return encoder;
    }
}
