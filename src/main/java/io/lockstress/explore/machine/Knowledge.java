package io.lockstress.explore.machine;

import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a search has learnt about a program's memory. It is kept when the search starts again. */
public final class Knowledge {
  /** A kind of access on one line. The field is null for an element. */
  private record Site(@Nullable FieldInfo field, Op op, String line) {}

  public final Unread unread = new Unread();
  final Sharing sharing;
  public final Set<Location> racedPlaces = new HashSet<>();
  public final BitSet racingSites = new BitSet();

  /** What each term folds to. It is empty for one that varies. */
  final Map<Object, Optional<Object>> constants = new HashMap<>();

  private final Numbering<Site> sites = new Numbering<>(new Object2IntOpenHashMap<>());

  /** How many accesses the actors' code has made, which is a measure of the time spent in it. */
  long accesses;

  public Knowledge(Sharing sharing) {
    this.sharing = sharing;
  }

  public int siteOf(WindowEntry.Access access) {
    FieldInfo field = access.location().key() instanceof FieldInfo key ? key : null;
    return sites.numberOf(new Site(field, access.op(), access.source()));
  }
}
