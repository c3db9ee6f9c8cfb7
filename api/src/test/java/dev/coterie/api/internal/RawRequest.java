package dev.coterie.api.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;

/** A request to loopback that Java's client will not make: malformed, or with a body that comes when the test says. */
public final class RawRequest implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader answer;

    /** Sends the head, each character as one byte. */
    public RawRequest(int port, String methodAndAddress, String... headers) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        StringBuilder head = new StringBuilder(methodAndAddress + " HTTP/1.1\r\nHost: localhost\r\n");
        for (String header : headers) {
            head.append(header).append("\r\n");
        }
        send((head + "\r\n").getBytes(ISO_8859_1));
    }

    public void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Waits for the next status line. */
    public int status() throws IOException {
        String line = answer.readLine();
        while (!line.startsWith("HTTP/1.1 ")) {
            line = answer.readLine();
        }
        return Integer.parseInt(line.split(" ", 3)[1]);
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
