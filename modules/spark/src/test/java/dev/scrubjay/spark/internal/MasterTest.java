package dev.scrubjay.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            local                                   | THREADS         | true
            local[*]                                | THREADS         | true
            local[4,2]                              | THREADS         | true
            local-cluster[2, 1, 1024]               | LOCAL_PROCESSES | true
            spark://localhost:7077                  | STANDALONE      | true
            spark://127.0.0.1:7077,b.example:7077   | STANDALONE      | false
            spark://127.0.0.1.example:7077          | STANDALONE      | false
            yarn                                    | MANAGED         | false
            k8s://https://a.example:6443            | MANAGED         | false
            """)
    void theDriverKeepsToLoopbackWhereTheExecutorsAreHere(String url, Master.Kind kind, boolean here) {
        Master master = Master.parse(url);

        assertThat(master.kind()).isEqualTo(kind);
        assertThat(SparkProvider.configure(master, new SparkConf(false)).get("spark.driver.host", "any"))
                .isEqualTo(here ? "127.0.0.1" : "any");
    }

    @Test
    void theUsersSettingsStand() {
        SparkConf conf = new SparkConf(false).set("spark.ui.enabled", "true").set("spark.driver.host", "a.example");

        SparkProvider.configure(Master.parse("spark://localhost:7077"), conf);

        assertThat(conf.get("spark.ui.enabled")).isEqualTo("true");
        assertThat(conf.get("spark.driver.host")).isEqualTo("a.example");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "4",
                "local[0]",
                "local[]",
                "local[2",
                "Local",
                "host:7077",
                "http://host:8080",
                "spark://",
                "spark://host",
                "spark://host:0",
                "spark://host:70000",
                "spark://host:7077/",
                "spark://me@host:7077",
                "spark://host:7077,"
            })
    void aBadMasterIsRefusedWithAnExample(String url) {
        assertThatThrownBy(() -> Master.parse(url))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--spark '" + url + "'", "spark://");
    }

    @Test
    void yarnNeedsSparkSubmit() {
        assertThatThrownBy(() -> new SparkProvider().open("yarn", List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("spark-submit");
    }

    @Test
    void aMasterThatIsNotThereIsNamed() throws IOException {
        String url = "spark://127.0.0.1:" + StandaloneCluster.freePort();

        assertThatThrownBy(() -> new SparkProvider().open(url, List.of()))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll(url, "cannot reach the master");
    }

    @Test
    void aWaitNeedsItsUnit() {
        SparkConf conf = new SparkConf(false).set(SparkProvider.START_WAIT, "30");

        assertThatThrownBy(() -> SparkProvider.patience(conf, SparkProvider.START_WAIT))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(SparkProvider.START_WAIT, "unit");
    }

    @Provide
    Arbitrary<String> urls() {
        return Arbitraries.of(
                        "spark://",
                        "local",
                        "-cluster",
                        "[",
                        "]",
                        "*",
                        ",",
                        ":",
                        "7077",
                        "99999999999",
                        "a",
                        ".",
                        "%",
                        "@",
                        "/",
                        " ",
                        "\n",
                        "::1",
                        "-")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 2000)
    void anyTextGivesAMasterOrARefusal(@ForAll boolean standalone, @ForAll("urls") String rest) {
        String url = (standalone ? "spark://" : "") + rest;
        try {
            Master master = Master.parse(url);
            assertThat(master.addresses().isEmpty()).isNotEqualTo(url.startsWith("spark://"));
        } catch (InputException e) {
            assertThat(e).hasMessageContaining(url);
        }
    }
}
