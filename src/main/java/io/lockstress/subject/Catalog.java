package io.lockstress.subject;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The entries that ship in the jar. */
public final class Catalog {
  private static final String FOLDER = "io/lockstress/catalog";
  private static final String ENDING = ".yaml";

  /** The order in which families build on each other. Any other family follows these. */
  public static final List<String> FAMILIES =
      List.of(
          "counters",
          "two-thread",
          "n-thread",
          "l-exclusion-locks",
          "bakeries",
          "register-bound",
          "spin-locks",
          "semaphores",
          "queues",
          "timestamps",
          "linearizability",
          "jdk",
          "litmus");

  private Catalog() {}

  /** Reads one entry without the cost of reading all. */
  public static Optional<Entry> find(String id) {
    return id.matches("[a-z0-9-]+")
        ? Resources.find(FOLDER + "/" + id + ENDING)
            .map(text -> EntryParser.parse(id + ENDING, id, text))
        : Optional.empty();
  }

  public static List<Entry> all() {
    return Resources.list(FOLDER).stream()
        .filter(name -> name.endsWith(ENDING))
        .flatMap(name -> find(name.substring(0, name.length() - ENDING.length())).stream())
        .sorted(
            Comparator.comparingInt((Entry entry) -> rankOf(entry.family()))
                .thenComparing(Entry::family)
                .thenComparingInt(Entry::lesson)
                .thenComparing(Entry::id))
        .toList();
  }

  private static int rankOf(String family) {
    return FAMILIES.contains(family) ? FAMILIES.indexOf(family) : FAMILIES.size();
  }

  /** The id or family that is spelt most like this name. */
  public static String nearest(String name) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String wanted = name.toLowerCase(Locale.ROOT);
    return all().stream()
        .flatMap(entry -> Stream.of(entry.id(), entry.family()))
        .min(Comparator.comparingInt(known -> distance.apply(wanted, known)))
        .orElseThrow();
  }
}
