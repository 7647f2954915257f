package io.lockstress.report;

import static j2html.TagCreator.article;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.em;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import io.lockstress.results.Platform;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The exercises of Herlihy and Shavit's chapter on mutual exclusion, answered from a run's results.
 */
final class Exercises {
  /** The answer is yes when the claim holds, unless the question asks whether it can fail. */
  private record Question(
      String number,
      String text,
      String subject,
      Claim claim,
      int threads,
      boolean asksForFault,
      boolean arguesForFault,
      String argument) {}

  private static final List<Question> QUESTIONS =
      List.of(
          new Question(
              "1a",
              "Does the Flaky lock keep two threads from being inside together?",
              "flaky",
              Claim.EXCLUSION,
              2,
              false,
              false,
              "To enter, a thread writes turn, sees busy clear, sets busy and sees turn unchanged."
                  + " Of two threads inside, the one that wrote turn later did so after the other's"
                  + " last look at turn, and so after the other had set busy. It cannot then have"
                  + " seen busy clear."),
          new Question(
              "1b",
              "Is the Flaky lock free of deadlock?",
              "flaky",
              Claim.PROGRESS,
              2,
              false,
              true,
              "A thread that sets busy and then loses the turn never clears it. Only a release"
                  + " does, and nobody is inside."),
          new Question(
              "1c",
              "Does every thread that tries the Flaky lock get in?",
              "flaky",
              Claim.STARVATION_FREE,
              2,
              false,
              true,
              "A deadlock starves everyone. Even without one, a thread can find busy set each time"
                  + " it looks."),
          new Question(
              "2",
              "Does Filter limit how often a waiter can be overtaken?",
              "filter",
              Claim.BOUNDED_OVERTAKING,
              3,
              false,
              true,
              "A waiter that has stopped being its room's victim need not move on at once. While it"
                  + " dawdles, two others free each other by taking turns as victim. The loop can"
                  + " be repeated r + 1 times for any r."),
          new Question(
              "3a",
              "Does a tree of Peterson locks give mutual exclusion?",
              "tree-peterson",
              Claim.EXCLUSION,
              3,
              false,
              false,
              "By induction on height, each subtree sends up at most one thread, so each node sees"
                  + " the two threads that Peterson's lock is made for. Releasing from the root"
                  + " down keeps that true."),
          new Question(
              "3b",
              "Is the tree free of deadlock?",
              "tree-peterson",
              Claim.PROGRESS,
              3,
              false,
              false,
              "Nodes are taken from leaf to root, so no cycle of waiting can form, and no single"
                  + " node deadlocks."),
          new Question(
              "3c",
              "Does every thread that tries the tree get in?",
              "tree-peterson",
              Claim.STARVATION_FREE,
              3,
              false,
              false,
              "The root starves neither side. So whoever holds a child of the root releases it in"
                  + " the end, and the same argument moves down a level."),
          new Question(
              "3d",
              "Does the tree limit how often a waiter can be overtaken?",
              "tree-peterson",
              Claim.BOUNDED_OVERTAKING,
              3,
              false,
              true,
              "A thread that is slow in its leaf has left no mark on the root, so the other subtree"
                  + " comes and goes freely."),
          new Question(
              "3e",
              "Does the tree still exclude if it is released leaf first?",
              "tree-peterson-leaf-first",
              Claim.EXCLUSION,
              3,
              false,
              true,
              "Two threads then play the same side of the root at once, which breaks the"
                  + " induction."),
          new Question(
              "4a",
              "Does the adapted Filter admit at most ℓ threads?",
              "l-exclusion",
              Claim.CAPACITY,
              3,
              false,
              false,
              "If n − k + 1 threads had passed room k, its last victim would have counted n − k"
                  + " others there, and waited. So at most ℓ pass room n − ℓ."),
          new Question(
              "4b",
              "Can ℓ threads be inside it at once?",
              "l-exclusion",
              Claim.FILLS,
              3,
              false,
              false,
              "With only ℓ threads about, no victim ever counts the n − k ≥ ℓ others that would"
                  + " stop it."),
          new Question(
              "4c",
              "Do the others get through while ℓ − 1 threads are halted inside?",
              "l-exclusion",
              Claim.SURVIVES_HALTS,
              3,
              false,
              false,
              "A victim waits only for at least ℓ others, so one of them is alive, and it either"
                  + " leaves or comes round again as the new victim."),
          new Question(
              "4d",
              "Is it enough to cut off Filter's top rooms?",
              "l-exclusion-naive",
              Claim.SURVIVES_HALTS,
              3,
              false,
              true,
              "Its victim waits for any one thread ahead, and a halted thread is ahead for ever."),
          new Question(
              "5a",
              "Can three labels on T³ form a cycle if scanning and labelling are separate steps?",
              "timestamps-t3-concurrent",
              Claim.TOTAL_ORDER,
              3,
              true,
              true,
              "The rule keeps one node of every cycle empty, but only as things stood at the scan."
                  + " A label that arrives late can fill that node."),
          new Question(
              "5b",
              "Do n·2ⁿ labels suffice for a sequential timestamp system?",
              "timestamps-compact",
              Claim.TOTAL_ORDER,
              3,
              false,
              false,
              "A labelling makes its thread later than each other one, and touches no bit that"
                  + " orders two others. Moving one element to the end of a total order leaves a"
                  + " total order."),
          new Question(
              "Bound",
              "Can two threads be kept apart with one read-write register?",
              "too-few-registers",
              Claim.EXCLUSION,
              2,
              false,
              true,
              "Every thread must write before it enters, or the others could not know of it. Stop"
                  + " one just before its write, so that it covers the register, and let the other"
                  + " enter. The write then erases the only evidence. With fewer than n registers,"
                  + " the same is done to all of them."),
          new Question(
              "Bound, met",
              "Do n registers suffice for n threads?",
              "burns-one-bit",
              Claim.EXCLUSION,
              2,
              false,
              false,
              "Each thread raises its own bit and then reads all others, so of two threads inside,"
                  + " the later to raise its bit would have seen the other's."));

  private final Results results;

  Exercises(Results results) {
    this.results = results;
  }

  boolean areRelevant() {
    return QUESTIONS.stream().anyMatch(question -> !checksFor(question).isEmpty());
  }

  DomContent page() {
    return div(p(
            "The questions follow chapter 2 of Herlihy and Shavit's The Art of Multiprocessor"
                + " Programming. Each answer comes from this run; each argument says why the"
                + " textbook's answer holds beyond its bounds."))
        .with(QUESTIONS.stream().map(this::answer));
  }

  private List<Check> checksFor(Question question) {
    return Matrices.where(
        Matrices.asWritten(results.checksOf(question.subject)),
        check ->
            check.threads() >= question.threads
                && check.schedules() == 0
                && check.platform().engine() != Platform.Engine.EMULATOR
                && check
                    .verdict(question.claim)
                    .filter(verdict -> verdict.evidence().isFault() || verdict.evidence().isClean())
                    .isPresent());
  }

  private DomContent answer(Question question) {
    List<Finding> evidence =
        checksFor(question).stream()
            .map(check -> new Finding(check, check.verdict(question.claim).orElseThrow()))
            .toList();
    DomContent heading = h3(question.number + ". " + question.text);
    if (evidence.isEmpty()) {
      return article(
          heading,
          p(
              text("Not covered by this run. To answer it: "),
              code("lockstress explore " + question.subject)));
    }
    Optional<Finding> fault =
        evidence.stream()
            .filter(finding -> finding.verdict().evidence().isFault())
            .min(Comparator.comparing(finding -> finding.verdict().trace() == null));
    Finding shown =
        fault.orElseGet(
            () ->
                evidence.stream()
                    .max(
                        Comparator.comparing(
                                (Finding finding) -> finding.check().platform().isModel())
                            .thenComparing(finding -> finding.check().samples()))
                    .orElseThrow());
    boolean isDecided = fault.isPresent() || shown.check().platform().isModel();
    String verdict =
        !isDecided
            ? "Not decided, as sampling proves nothing. "
            : fault.isPresent() == question.asksForFault ? "Yes. " : "No. ";
    return article(
        heading,
        p(
            strong(verdict),
            Html.linkTo(question.subject),
            text(
                ", "
                    + shown.check().platform().label()
                    + ": a fault of "
                    + question.claim
                    + " is "
                    + Phrases.evidence(shown.check(), shown.verdict())
                    + ".")),
        fault
            .map(
                finding ->
                    Html.fold(
                        finding.verdict().trace() == null ? "The counts" : "The execution",
                        FindingView.of(finding, results.subject(finding.check().subject()))))
            .orElse(text("")),
        isDecided && fault.isPresent() == question.arguesForFault
            ? p(em("Why. "), text(question.argument))
            : p(
                isDecided
                    ? "This differs from the textbook's answer, so its argument is left out."
                    : ""));
  }
}
