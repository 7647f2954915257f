package io.lockstress.junit;

import io.lockstress.results.Model;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a method a test that is run in every order of its threads, between its class's {@code
 * BeforeEach} and {@code AfterEach} methods. It fails, with a trace, if any thread can throw or if
 * the threads can hang.
 *
 * <pre>{@code
 * @Explore(models = Model.ARM, budget = "30s")
 * void countsBothCalls() throws InterruptedException { ... }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Test
@ExtendWith(ExploreExtension.class)
public @interface Explore {
  /** The memory models to explore under. None means all. */
  Model[] models() default {};

  /** The time for all models together, such as {@code "500ms"} or {@code "2m"}. */
  String budget() default "1m";

  /** Whether a data race fails the test. Otherwise it is printed as a warning. */
  boolean failOnRaces() default false;

  /** With {@code mustFinish = false}, each model still needs so many whole executions. */
  int LEAST_SCHEDULES = 100;

  /**
   * Whether the test fails if the budget ends before the search does, with no fault found. If not,
   * it passes after {@value #LEAST_SCHEDULES} whole executions or more under each model.
   */
  boolean mustFinish() default true;

  /**
   * The test passes as soon as its search finishes, or so many whole executions under each model
   * have shown no fault, which is no proof. With 0, the search goes on for the whole budget.
   */
  int schedules() default 0;

  /** Chooses the sequence of sampled executions. */
  long seed() default 0;

  /** The string from a failure's message, to run just that execution. */
  String replay() default "";
}
