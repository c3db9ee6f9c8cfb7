package dev.coterie.api.internal;

/**
 * The api role's limits, in bytes after any decompression.
 *
 * @param maxRequestBytes of a request with observations
 * @param maxUploadBytes of an uploaded file
 */
public record ApiSettings(int maxRequestBytes, int maxUploadBytes) {
    public ApiSettings {
        if (maxRequestBytes < 1 || maxUploadBytes < 1) {
            throw new IllegalArgumentException(
                    "The size limits are " + maxRequestBytes + " and " + maxUploadBytes + " bytes: give 1 or more");
        }
    }

    public static ApiSettings defaults() {
        return new ApiSettings(16 << 20, 64 << 20);
    }
}
