package dev.scrubjay.study.internal.workers;

import dev.scrubjay.study.internal.trial.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/** Opens workers on a cluster. Found through {@link ServiceLoader}, since its module is optional. */
public interface ClusterProvider {
    /** Connects to a master. The plug-in jars travel with the job. */
    Workers open(String master, List<Path> pluginJars);
}
