package dev.scrubjay.memory.internal.spi.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HandlesTest {
    @Test
    void aHandleNamesItsOwnObjectUntilItIsRemovedAndNothingAfterwards() {
        Handles<Integer> handles = new Handles<>("thing", 1);
        Map<Long, Integer> model = new HashMap<>();
        List<Long> open = new ArrayList<>();
        List<Long> closed = new ArrayList<>();
        Random random = new Random(1);
        for (int step = 0; step < 2000; step++) {
            if (open.isEmpty() || random.nextInt(9) < 5) {
                long handle = handles.add(step);
                assertThat(model.put(handle, step)).isNull();
                open.add(handle);
            } else {
                long handle = open.remove(random.nextInt(open.size()));
                assertThat(handles.remove(handle)).isEqualTo(model.get(handle));
                closed.add(handle);
            }
        }
        open.forEach(handle -> assertThat(handles.get(handle)).isEqualTo(model.get(handle)));
        closed.forEach(handle -> assertThatThrownBy(() -> handles.get(handle)).hasMessageContaining("closed"));
        assertThatThrownBy(() -> handles.get(0)).hasMessage("the thing is null");
    }
}
