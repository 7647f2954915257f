package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import io.lockstress.results.SubjectInfo;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML that CI servers read: a test case for each subject and check. */
final class JunitXml {
  private final XMLStreamWriter xml;
  private final Results results;

  private JunitXml(XMLStreamWriter xml, Results results) {
    this.xml = xml;
    this.results = results;
  }

  static String of(Results results) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), results)
          .document();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void document() throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("testsuites", "name", "lockstress");
    for (SubjectInfo subject : results.subjects()) {
      List<Check> checks = results.checksOf(subject.id());
      List<Claim> unchecked = results.uncheckedClaims(subject);
      open(
          "testsuite",
          "name",
          subject.id(),
          "tests",
          checks.size() + unchecked.size(),
          "failures",
          checks.stream().filter(Check::hasViolation).count(),
          "errors",
          checks.stream().filter(check -> check.isUndecided() && !check.hasViolation()).count(),
          "skipped",
          unchecked.size() + checks.stream().filter(JunitXml::isSkipped).count(),
          "time",
          seconds(checks));
      for (Check check : checks) {
        testCase(subject, check);
      }
      for (Claim claim : unchecked) {
        open(
            "testcase",
            "classname",
            subject.className(),
            "name",
            subject.id() + " [" + claim + "]");
        element(
            "skipped",
            "not checked" + (claim.isFairness() ? ": only explore can decide it" : ""),
            "");
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.close();
  }

  private static boolean isSkipped(Check check) {
    return !check.isUndecided()
        && check.faults().isEmpty()
        && check.verdicts().stream().noneMatch(verdict -> verdict.evidence().isClean());
  }

  private static String seconds(List<Check> checks) {
    long millis =
        checks.stream()
            .mapToLong(
                check ->
                    check.sampling() != null
                        ? check.sampling().millis()
                        : check.search() != null ? check.search().millis() : 0)
            .sum();
    return String.format(Locale.ROOT, "%.3f", millis / 1000.0);
  }

  private void testCase(SubjectInfo subject, Check check) throws XMLStreamException {
    open(
        "testcase",
        "classname",
        subject.className(),
        "name",
        subject.id() + " [" + check.setting() + "] " + check.platform().label(),
        "time",
        seconds(List.of(check)));
    String details = Finding.in(List.of(check)).map(TextReport::of).collect(joining());
    if (check.hasViolation() || check.isUndecided() || isSkipped(check)) {
      element(
          check.hasViolation() ? "failure" : check.isUndecided() ? "error" : "skipped",
          Phrases.line(check),
          details + check.command());
    } else {
      open("system-out");
      xml.writeCharacters(
          Phrases.printable(
              check.verdicts().stream()
                  .map(verdict -> verdict.claim() + ": fault " + Phrases.evidence(check, verdict))
                  .collect(joining("\n"))));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  /** The body repeats the message, because GitLab shows only the body. */
  private void element(String name, String message, String body) throws XMLStreamException {
    open(name, "message", message);
    xml.writeCharacters(Phrases.printable(message + "\n" + body));
    xml.writeEndElement();
  }

  private void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
    for (int index = 0; index < attributes.length; index += 2) {
      xml.writeAttribute(
          attributes[index].toString(), Phrases.printable(attributes[index + 1].toString()));
    }
  }
}
