package dev.coterie.api.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BodySpoolTest {
    private static final int CAPACITY = 100_000;

    private final BodySpool spool = new BodySpool(CAPACITY);

    @Test
    void aStalledBodyGivesWayToANewOne() throws IOException {
        SpooledBody stalled = new SpooledBody(spool);
        stalled.append(new byte[CAPACITY], CAPACITY);
        byte[] bytes = new byte[50_000];
        new Random(1).nextBytes(bytes);

        SpooledBody fresh = new SpooledBody(spool);
        fresh.append(bytes, bytes.length);
        fresh.finish();

        assertThat(fresh.open().readAllBytes()).isEqualTo(bytes);
        assertThatThrownBy(stalled::finish).hasMessageContaining("dropped");
        fresh.close();
    }

    @Test
    void aWholeBodyKeepsItsRoomUntilItIsClosedAndSmallOnesNeedNone() {
        SpooledBody whole = receive(CAPACITY);

        assertThatThrownBy(() -> receive(SpooledBody.MEMORY_BYTES + 1)).hasMessageContaining("dropped");
        assertThat(receive(SpooledBody.MEMORY_BYTES).size()).isEqualTo(SpooledBody.MEMORY_BYTES);
        whole.close();
        receive(CAPACITY).close();
    }

    private SpooledBody receive(int bytes) {
        SpooledBody body = new SpooledBody(spool);
        body.append(new byte[bytes], bytes);
        body.finish();
        return body;
    }
}
