package org.beamsmith.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Times one job in a JVM set up like the kernel's, and saves its answer. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx1g", "-XX:+UseSerialGC"})
public class Timing {
  /** The job's name. */
  @Param("directions")
  public String job = "";

  private Supplier<Object> work = Object::new;
  private Object answer = "";

  /** Reads the inputs. */
  @Setup
  public void prepare() {
    work = Jobs.named(job);
  }

  /** The job as it runs when a cell is run again and again. */
  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  public Object warm() {
    answer = work.get();
    return answer;
  }

  /** The job's first run in a new JVM. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Object cold() {
    return warm();
  }

  /** Saves the last answer. */
  @TearDown
  public void save() throws IOException {
    Exchange.write(job, answer);
  }
}
