/**
 * Says what a subject, a kind, a scenario and an oracle are, and reads catalog entries. It loads no
 * user class.
 */
package io.lockstress.subject;
