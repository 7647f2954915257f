package io.lockstress.results;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a report says about a subject, whatever its results.
 *
 * @param lesson its place in its family, from the broken attempt to the repair
 * @param claims each claim's expectation, as a catalog entry spells it
 * @param sources source text by file name
 * @param fingerprint changes when the sources do, or the bytecode if there are none
 * @param target the arguments that name it on a command line
 * @param calls a sentence that lists its calls, if Lockstress chose them
 */
public record SubjectInfo(
    String id,
    String title,
    String family,
    int lesson,
    String className,
    String reference,
    String why,
    Map<Claim, String> claims,
    Map<String, String> sources,
    String fingerprint,
    List<String> target,
    @Nullable String calls) {}
