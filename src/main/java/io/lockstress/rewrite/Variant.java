package io.lockstress.rewrite;

import static java.util.stream.Collectors.toSet;

import io.lockstress.subject.Mode;
import io.lockstress.subject.Order;
import io.lockstress.subject.Subject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The changes to make to a subject's accesses.
 *
 * @param orders the sites whose order differs from the written one
 * @param fencedAfter the sites that a full fence follows
 */
public record Variant(Map<Site, Strength> orders, Set<Site> fencedAfter) {
  public static final Variant AS_WRITTEN = new Variant(Map.of(), Set.of());

  /** No mode weakens a fence or a read-modify-write, and only the volatile one strengthens them. */
  public static Variant of(Subject subject, Mode mode) {
    Map<Site, Strength> orders = new HashMap<>();
    for (Site site : mode.equals(Mode.AS_WRITTEN) ? List.<Site>of() : Sites.of(subject)) {
      Order wanted = mode.orderOf(site.field());
      Strength order = wanted == null ? site.written() : Strength.of(wanted, site.operation());
      if (order != site.written() && (site.isLoadOrStore() || order == Strength.VOLATILE)) {
        orders.put(site, order);
      }
    }
    return new Variant(orders, Set.of());
  }

  public Set<Site> changedSites() {
    return Stream.concat(orders.keySet().stream(), fencedAfter.stream()).collect(toSet());
  }

  public Strength orderOf(Site site) {
    return orders.getOrDefault(site, site.written());
  }

  public Variant with(Site site, Strength order) {
    Map<Site, Strength> changed = new HashMap<>(orders);
    changed.put(site, order);
    changed.remove(site, site.written());
    return new Variant(changed, fencedAfter);
  }

  public Variant withFenceAfter(Site site) {
    Set<Site> fenced = new HashSet<>(fencedAfter);
    fenced.add(site);
    return new Variant(orders, fenced);
  }
}
