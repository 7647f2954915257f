package io.lockstress.vm.jdk.files;

/** Abandons a system call, which then has no effect. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An {@link Errno} or a {@link Syscall.Gap}. */
  final transient Object reply;

  Refusal(Object reply) {
    super(null, null, false, false);
    this.reply = reply;
  }
}
