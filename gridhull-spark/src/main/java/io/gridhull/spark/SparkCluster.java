package io.gridhull.spark;

import io.gridhull.InputException;
import io.gridhull.internal.run.Crew;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application. System properties named {@code spark.*} configure it. */
public final class SparkCluster implements Crew.Cluster {
  @Override
  public Crew connect(String masterUrl) {
    SparkConf conf =
        new SparkConf()
            .setMaster(masterUrl)
            .setIfMissing("spark.app.name", "Gridhull")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (masterUrl.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
    }
    // Executors get the solver from this jar. spark-submit has listed it already.
    if (!conf.contains("spark.jars") && !masterUrl.matches("local(\\[.*)?")) {
      conf.setJars(JavaSparkContext.jarOfClass(SparkCluster.class));
    }
    try {
      return new SparkCrew(new JavaSparkContext(conf));
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new InputException(
          "Spark did not start on --master %s (%s); check the URL and that the master runs."
              .formatted(masterUrl, SparkCrew.firstLine(e)));
    }
  }
}
