package io.lockstress.kinds;

import io.lockstress.objects.Operations;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Usage;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;

/** A class of no other kind, whose calls must give what they would give one at a time. */
record AnyObject(Operations operations) implements Kind {
  static Optional<Kind> of(Candidate candidate) {
    Usage usage = candidate.entry.usage();
    ClassNode specification =
        usage.specification().isEmpty()
            ? candidate.type
            : specificationOf(candidate, usage.specification());
    return Optional.of(
        new AnyObject(new Operations(candidate.classes, candidate.type, specification, usage)));
  }

  /** A name with no package may be that of a neighbour. */
  private static ClassNode specificationOf(Candidate candidate, String name) {
    String neighbour = candidate.type.name.replaceFirst("[^/]*$", "") + name;
    return Stream.of(name, neighbour, candidate.type.name + "$" + name)
        .flatMap(each -> candidate.classes.named(each).stream())
        .map(candidate.classes::get)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The specification "
                        + name
                        + " is neither among the sources nor on the --classpath"));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return threadCounts.stream()
        .map(
            threads ->
                Scenario.of("calls", threads, Claim.LINEARIZABLE, operations.scripts(threads)))
        .toList();
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.LINEARIZABLE, Claim.PROGRESS);
  }

  @Override
  public List<Integer> usualThreads() {
    return List.of(2);
  }

  @Override
  public OptionalInt largerThreads() {
    return OptionalInt.of(3);
  }

  @Override
  public boolean mayThrow() {
    return true;
  }

  @Override
  public List<String> remarks() {
    return operations.omissions();
  }

  @Override
  public String calls() {
    return operations.inWords();
  }
}
