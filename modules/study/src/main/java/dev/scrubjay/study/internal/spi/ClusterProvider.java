package dev.scrubjay.study.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/** Connects to a cluster. Found through {@link ServiceLoader}, since its module is optional. */
public interface ClusterProvider {
    /** Connects to a master. The plug-in jars travel with the job. */
    Cluster open(String master, List<Path> pluginJars);
}
