package dev.coterie.api.internal.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may call it.
 *
 * @param port 0 for any free port
 * @param token the bearer token that allows everything
 * @param readToken the bearer token that allows reading only
 * @param allowUnauthenticated whether to listen beyond loopback without a token
 * @param allowedHosts further names by which browsers may reach the server
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String token,
        @Nullable String readToken,
        boolean allowUnauthenticated,
        Set<String> allowedHosts) {

    public HttpSettings {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("The port is " + port + ": give a number from 0 to 65535");
        }
        checkToken("COTERIE_TOKEN", token);
        checkToken("COTERIE_READ_TOKEN", readToken);
        if (token != null && token.equals(readToken)) {
            throw new IllegalArgumentException("COTERIE_TOKEN and COTERIE_READ_TOKEN are equal: give two tokens");
        }
        if (!isLoopback(host) && token == null && readToken == null && !allowUnauthenticated) {
            throw new IllegalArgumentException("Listening on " + host + " lets other machines read and change every"
                    + " graph: set COTERIE_TOKEN, or pass --allow-unauthenticated");
        }
        allowedHosts = allowedHosts.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }

    public static HttpSettings loopback(int port) {
        return new HttpSettings("127.0.0.1", port, null, null, false, Set.of());
    }

    boolean requiresToken() {
        return token != null || readToken != null;
    }

    /** Leaves the tokens out. */
    @Override
    public String toString() {
        return host + ":" + port + (requiresToken() ? " with a token" : " without a token");
    }

    private static void checkToken(String name, @Nullable String token) {
        if (token != null && !token.matches("[!-~]+")) {
            throw new IllegalArgumentException(name + " is empty, or has spaces or characters outside ASCII:"
                    + " make one with `openssl rand -hex 32`");
        }
    }

    private static boolean isLoopback(String host) {
        try {
            // An empty name resolves to loopback here, but a server takes it to mean every interface.
            return !host.isBlank()
                    && Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("The host " + host + " is unknown: give an address of this machine", e);
        }
    }
}
