package dev.scrubjay.memory.internal.spi.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomStreamTest {
    @Test
    void isSplitMix64AsTheJdkHasIt() {
        RandomStream ours = new RandomStream(42);
        SplittableRandom jdk = new SplittableRandom(42);
        for (int n = 0; n < 100; n++) {
            assertThat(ours.nextLong()).isEqualTo(jdk.nextLong()).isEqualTo(RandomStream.at(42, n));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 39, 3L << 60, 3L << 61})
    void boundedValuesAreUniform(long bound) {
        RandomStream random = new RandomStream(1);
        long[] thirds = new long[3];
        long[] residues = new long[3];
        for (int i = 0; i < 90_000; i++) {
            long value = random.nextLong(bound);
            thirds[(int) (value / (bound / 3))]++;
            residues[(int) (value % 3)]++;
        }
        // Four sigma of Binomial(90000, 1/3).
        LongStream.concat(Arrays.stream(thirds), Arrays.stream(residues))
                .forEach(count -> assertThat(count).isBetween(29_434L, 30_566L));
    }
}
