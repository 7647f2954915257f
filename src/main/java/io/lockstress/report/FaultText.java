package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.Position;
import io.lockstress.results.Race;
import io.lockstress.results.Thrown;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The words for faults. */
public final class FaultText {
  private FaultText() {}

  /** In full. Its first line stands alone. */
  public static String of(Fault fault) {
    if (fault instanceof Fault.Threw threw) {
      return (who(threw) + " threw ").stripLeading()
          + ThrownText.brief(threw.exception())
          + alone(threw).map(lines -> "\n" + lines).orElse("");
    } else if (fault instanceof Fault.Hang hang) {
      return "hang: no thread can finish"
          + positions(hang.threads())
          + (hang.history() == null ? "" : "\n" + HistoryText.ofHang(hang.history()));
    } else if (fault instanceof Fault.Outcome outcome) {
      Fault behind = outcome.behind();
      return "outcome ["
          + outcome.outcome()
          + (outcome.description().isEmpty() ? "]" : "]: " + outcome.description())
          + (behind instanceof Fault.Hang hang
              ? positions(hang.threads())
              : behind == null ? "" : "\n" + of(behind));
    } else if (fault instanceof Fault.Unexplained unexplained) {
      return HistoryText.ofResults(unexplained.history());
    } else if (fault instanceof Fault.Races races) {
      return races.races().stream().map(FaultText::race).collect(joining("\n"));
    } else if (fault instanceof Fault.Crowded crowded) {
      return (crowded.capacity() == 1 ? "two" : "more than " + crowded.capacity())
          + " threads are inside at once";
    } else if (fault instanceof Fault.Starved starved) {
      return starved.thread() == null
          ? "a thread waits for ever"
          : "thread %s tries for ever while %s"
              .formatted(
                  starved.thread(),
                  starved.othersEnter() ? "others keep entering" : "nobody enters");
    } else if (fault instanceof Fault.Overtaken passed) {
      return passed.by() == null
          ? "thread "
              + passed.waiter()
              + " has left the doorway, and can be overtaken any number of times"
          : "thread %s arrives after thread %s has left the doorway, and enters before it"
              .formatted(passed.by(), passed.waiter());
    } else if (fault instanceof Fault.Lingering lingering) {
      return "the program ends while "
          + Phrases.all(lingering.threads())
          + (lingering.threads().size() == 1 ? " still waits" : " still wait")
          + " for a task\nA JVM does not exit while such a thread is alive. Shut the pool down or"
          + " cancel the timer, or make its threads daemons.";
    } else if (fault instanceof Fault.Unlikely unlikely) {
      return of(unlikely.fault()) + "\n" + whyUnlikely(unlikely.needs());
    }
    return ((Fault.Worded) fault).text();
  }

  private static String who(Fault.Threw threw) {
    return threw.inSetUp() ? "set-up" : threw.thread();
  }

  private static String whyUnlikely(Fault.Need need) {
    return switch (need) {
      case LONG_TIMEOUT ->
          "This needs a thread that could run to be held up for a second or more, as on a busy"
              + " machine. --timeouts any makes it a violation.";
      case ENDLESS_BAD_LUCK ->
          "This loop draws a random number on every turn, as a back-off does, and other timing"
              + " ends it. So on a real scheduler it ends with probability 1.";
    };
  }

  /** Each line begins with a line break. */
  static String positions(List<Position> threads) {
    return threads.stream().map(thread -> "\n" + position(thread)).collect(joining());
  }

  private static String position(Position position) {
    Position.Awaited awaited = position.awaited();
    return position.thread()
        + switch (position.state()) {
          case WAITS -> " waits";
          case SPINS -> " spins";
          case FINISHED -> " has finished";
          case AWAY -> " stays away";
        }
        + Phrases.at(
            position.stack().isEmpty() ? position.source() : ThrownText.calls(position.stack()))
        + (position.call().isEmpty() ? "" : ", in " + position.call())
        + (awaited == null
            ? ""
            : (position.source().isEmpty() && position.call().isEmpty() ? " for " : ", for ")
                + switch (awaited.kind()) {
                  case LOCK -> awaited.name() + ", which " + awaited.holder() + " holds";
                  case CLASS ->
                      "class "
                          + awaited.name()
                          + ", which "
                          + awaited.holder()
                          + " is initialising";
                });
  }

  private static String race(Race race) {
    return "data race on `%s`: it is %s and %s, and nothing orders the two. %s, or hold one lock around both."
        .formatted(
            race.place(),
            use(race.first()),
            use(race.second()),
            switch (race.repair()) {
              case VOLATILE -> "Make `" + race.repaired() + "` volatile";
              case ATOMIC_UPDATE ->
                  "A thread reads `"
                      + race.repaired()
                      + "` and then writes it, and another can come in between: update it in one"
                      + " step with a class of java.util.concurrent.atomic";
              case ATOMIC_ARRAY -> "Use an atomic array";
              case CONCURRENT_CLASS ->
                  race.repaired() + " is not thread-safe: use a concurrent class";
            });
  }

  private static String use(Race.Use use) {
    return (use.writes() ? "written" : "read")
        + (use.source().isEmpty() ? " inside the JDK" : Phrases.at(use.source()));
  }

  /** The lines that say that an exception needs no concurrency, if it does not. */
  static Optional<String> alone(Fault fault) {
    if (fault instanceof Fault.Worded worded) {
      return Optional.of(worded.alone()).filter(lines -> !lines.isEmpty());
    }
    return Optional.ofNullable(fault instanceof Fault.Threw threw ? threw.alone() : null)
        .map(
            alone ->
                "It throws even with one thread alone, so this is no fault of concurrency."
                    + switch (alone.assumption()) {
                      case UNKNOWN -> "";
                      case OWN_THREAD_CLASS ->
                          "\nIt assumes that it is called by threads of its own class, "
                              + alone.threadClass()
                              + ", and the actors are plain threads.";
                      case SMALL_THREAD_IDS ->
                          "\n"
                              + "It seems to take a thread's id for a small index, and a real JVM's"
                              + " ids are above 10.";
                      case THREAD_NAMES ->
                          "\n"
                              + "It seems to need threads with particular names, and the actors'"
                              + " are Thread-0, Thread-1 and so on.";
                    });
  }

  /** A clause for a subject's sentence. */
  static String clause(Claim claim, Fault fault) {
    if (fault instanceof Fault.Unlikely unlikely) {
      return clause(claim, unlikely.fault());
    }
    return switch (claim) {
      case OUTCOMES -> "it gives the forbidden " + Phrases.quote(excerpt(fault));
      case NO_EXCEPTION -> Phrases.quote(excerpt(fault));
      case RACE_FREE -> "there is a " + Phrases.quote(excerpt(fault));
      default -> claim.failure();
    };
  }

  private static String excerpt(Fault fault) {
    if (fault instanceof Fault.Threw threw) {
      Thrown thrown = threw.exception();
      return (who(threw).isEmpty() ? "it" : who(threw))
          + " threw "
          + (thrown.telling().equals(thrown) ? "" : thrown.type() + ", caused by ")
          + opening(thrown.telling().description());
    } else if (fault instanceof Fault.Outcome outcome) {
      return "outcome ["
          + outcome.outcome()
          + (outcome.description().isEmpty() ? "]" : "] (" + opening(outcome.description()) + ")");
    } else if (fault instanceof Fault.Races races) {
      return "data race"
          + races.races().stream()
              .limit(1)
              .map(race -> " on `" + race.place() + "`")
              .collect(joining());
    }
    return fault instanceof Fault.Worded worded ? worded.excerpt() : Phrases.firstLine(of(fault));
  }

  /** The user's own message. That of an assertion often begins on the next line. */
  private static String opening(String message) {
    int lines = Phrases.firstLine(message).strip().endsWith(":") ? 3 : 1;
    return StringUtils.normalizeSpace(message.lines().limit(lines).collect(joining(" ")));
  }

  /** The user's lines that it names, the most telling first. Some may be empty. */
  static Stream<String> sources(Fault fault) {
    if (fault instanceof Fault.Threw threw) {
      return Stream.concat(Stream.of(threw.exception().telling()), threw.exception().chain())
          .map(Thrown::source);
    } else if (fault instanceof Fault.Hang hang) {
      return hang.threads().stream().map(Position::source);
    } else if (fault instanceof Fault.Races races) {
      return races.races().stream()
          .flatMap(race -> Stream.of(race.first(), race.second()))
          .map(Race.Use::source);
    } else if (fault instanceof Fault.Worded worded) {
      return Stream.of(worded.source());
    }
    return Stream.ofNullable(
            fault instanceof Fault.Unlikely unlikely
                ? unlikely.fault()
                : fault instanceof Fault.Outcome outcome ? outcome.behind() : null)
        .flatMap(FaultText::sources);
  }

  /** The whole stack and the causes, if it is or comes from an exception. */
  static Optional<String> stackTrace(Fault fault) {
    return fault.thrown().map(ThrownText::inFull);
  }
}
