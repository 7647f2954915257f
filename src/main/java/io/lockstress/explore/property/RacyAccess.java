package io.lockstress.explore.property;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadState.Activation;
import io.lockstress.vm.WindowEntry;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A plain access that is the user's to keep apart from others: one in the user's own code, or in a
 * class of the JDK that leaves that to its callers. The JDK's other classes race on purpose.
 *
 * @param library the JDK's class that was called, if the access is inside one
 */
public record RacyAccess(@Nullable Klass library, FieldUse use) {
  private static final Pattern NOT_THREAD_SAFE =
      Pattern.compile(
          "java/lang/(Abstract)?StringBuilder|java/text/.*|java/nio/\\w*Buffer\\w*"
              + "|java/nio/charset/Charset(En|De)coder|java/util/regex/Matcher"
              + "|java/util/(?!Timer|Random|Locale|Properties|Hashtable|Vector|Stack|UUID|Objects"
              + "|Currency|Base64|Optional|Immutable|\\w*ResourceBundle|Collections\\$Synchronized)[^/]*");

  /** These only work on what they are given, so an access in one is its caller's. */
  private static final Pattern HELPER =
      Pattern.compile(
          "java/lang/(System|Object|String|StringLatin1|StringUTF16|StringCoding|Integer|Long|Character|Iterable)"
              + "|java/util/(Arrays|Objects|Collections|Collections\\$(Unmodifiable|Checked).*|\\w*[sS]ort)"
              + "|jdk/internal/(misc|util)/.*|sun/(misc/Unsafe|util/calendar/.*)");

  /** Views and hashes that even a reader may fill in, each with a value as good as any other. */
  private static final Pattern CACHE =
      Pattern.compile(
          "keySet|values|entrySet|navigableKeySet|descendingMap|\\w+View|hash(Code)?|\\w+Cache");

  /** Empty if the thread's next access is not the user's to repair. */
  static Optional<RacyAccess> of(LocalState local) {
    return of(local.thread, requireNonNull(local.next()));
  }

  public static Optional<RacyAccess> of(ThreadState thread, WindowEntry.Access access) {
    FieldInfo field = access.location().key() instanceof FieldInfo key ? key : null;
    if (!access.ordering().equals(Ordering.PLAIN)) {
      return Optional.empty();
    }
    Klass library = null;
    List<Activation> stack = thread.stack();
    for (Activation frame : stack) {
      Klass owner = frame.method().owner();
      boolean generated = owner.name().startsWith(Boundary.GUEST);
      // A method reference, such as list::add, leaves no frame of the user's.
      if (frame.method().isUsers()
          || (library != null && owner.name().startsWith(Boundary.GUEST + "Lambda"))) {
        return field != null && isTheJdksOwn(field, frame.equals(stack.get(0)))
            ? Optional.empty()
            : Optional.of(
                new RacyAccess(
                    library,
                    field == null || library != null
                        ? FieldUse.SIMPLE
                        : FieldUse.of(stack, field, access.op().writes())));
      } else if (!generated && !HELPER.matcher(owner.name()).matches()) {
        if (!isNotThreadSafe(owner)) {
          break;
        }
        library = library != null && library.isA(owner) ? library : owner;
      }
    }
    return Optional.empty();
  }

  public static boolean isNotThreadSafe(Klass type) {
    return NOT_THREAD_SAFE.matcher(type.name()).matches();
  }

  private static boolean isTheJdksOwn(FieldInfo field, boolean namedByTheUser) {
    return field == FieldInfo.MONITOR
        || field.isGuests()
        || (!namedByTheUser
            && ClassPath.isJdk(field.owner().name())
            && (field.is(Opcodes.ACC_STATIC)
                || !isNotThreadSafe(field.owner())
                || CACHE.matcher(field.name()).matches()));
  }
}
