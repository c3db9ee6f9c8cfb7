package dev.coterie.api.internal.http;

import dev.coterie.api.internal.http.Route.Access;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may call a route.
 *
 * <p>A page on another origin is refused by the {@code Origin} and {@code Sec-Fetch-Site} headers, which it cannot
 * forge. A page that points its own domain at this server (DNS rebinding) passes for the same origin, but must name that
 * domain in {@code Host}. So without a token, only names that nobody can register are served, and the allowed ones.
 */
final class AccessControl {
    private static final Pattern UNREGISTRABLE = Pattern.compile("[^.]+|[0-9.]+|\\[.*]|.*\\.localhost");
    private static final Pattern PORT = Pattern.compile(":[0-9]*$");
    private static final String BEARER = "Bearer ";

    private final HttpSettings settings;

    AccessControl(HttpSettings settings) {
        this.settings = settings;
    }

    void check(Context context, Access access) {
        if (access == Access.PROBE) {
            return;
        }
        String host = header(context, "Host");
        if (!settings.requiresToken()) {
            checkHost(withoutPort(host));
        }
        checkOrigin(context, host);
        if (access != Access.OPEN && settings.requiresToken()) {
            checkToken(context, access);
        }
    }

    private void checkHost(String name) {
        if (!UNREGISTRABLE.matcher(name).matches() && !settings.allowedHosts().contains(name)) {
            throw new Problem(
                    403,
                    "This server does not answer to the name '" + name
                            + "': use its address, add the name to --allowed-hosts, or set a token");
        }
    }

    private void checkOrigin(Context context, String host) {
        String site = header(context, "Sec-Fetch-Site");
        String origin = header(context, "Origin");
        boolean foreign;
        if (!site.isEmpty()) {
            // The browser's own verdict also holds behind a proxy that rewrites Host.
            boolean followedLink = context.method().equals(HandlerType.GET)
                    && header(context, "Sec-Fetch-Mode").equals("navigate");
            foreign = !site.equals("same-origin") && !site.equals("none") && !followedLink;
        } else {
            foreign = !origin.isEmpty() && !origin.equals("http://" + host) && !origin.equals("https://" + host);
        }
        if (foreign) {
            throw new Problem(403, "Pages on another origin may not call this server: call it from a program instead");
        }
    }

    private void checkToken(Context context, Access access) {
        String header = context.header("Authorization");
        String given = header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? header.substring(BEARER.length()).strip()
                : "";
        if (matches(given, settings.token())) {
            return;
        }
        if (!matches(given, settings.readToken())) {
            context.header("WWW-Authenticate", "Bearer realm=\"coterie\"");
            throw new Problem(401, "The token is missing or wrong: send the header 'Authorization: Bearer <token>'");
        }
        if (access == Access.WRITE) {
            throw new Problem(403, "This token may only read: use the one from COTERIE_TOKEN to make changes");
        }
        context.attribute(AccessRoute.READ_ONLY, true);
    }

    /** Takes a time that depends only on what was given. */
    private static boolean matches(String given, @Nullable String token) {
        return token != null
                && MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
    }

    private static String withoutPort(String host) {
        return PORT.matcher(host).replaceFirst("");
    }

    private static String header(Context context, String name) {
        String value = context.header(name);
        return value == null ? "" : value.toLowerCase(Locale.ROOT);
    }
}
