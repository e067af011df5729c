package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads CPLEX's XML solution. Of a pool of solutions it reads the first, which is the incumbent.
 */
final class CplexSolution {
  private static final String ELEMENT = "CPLEXSolution";

  private final String file;
  private final XMLStreamReader xml;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<String, Double> duals = new LinkedHashMap<>();
  private OptionalDouble objective = OptionalDouble.empty();

  private CplexSolution(String file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  static NamedValues read(Source source) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      return new CplexSolution(
              source.name(),
              factory.createXMLStreamReader(
                  new InputStreamReader(source.text(), StandardCharsets.UTF_8)))
          .read();
    } catch (XMLStreamException e) {
      throw new InputException(
          "%s is damaged XML (%s); copy it again"
              .formatted(source.name(), String.valueOf(e.getMessage()).replace('\n', ' ')),
          e);
    }
  }

  private NamedValues read() throws XMLStreamException {
    for (int event = xml.next();
        event != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(ELEMENT);
        event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        readElement();
      }
    }
    if (values.isEmpty()) {
      throw error("CPLEX wrote no values; solve the program again");
    }
    return new NamedValues(
        objective, values, duals, "have CPLEX write a .sol file of a linear program");
  }

  private void readElement() {
    switch (xml.getLocalName()) {
      case "header" -> {
        String status = attribute("solutionStatusString");
        if (status.matches("(integer )?(infeasible|unbounded).*")) {
          throw error(
              "the solver reports "
                  + MessageText.quoted(status)
                  + ", so there is no point to round");
        }
        objective = SolutionLines.number(attribute("objectiveValue"));
      }
      case "variable" -> put(values, "value");
      case "constraint" -> {
        if (!attribute("dual").isEmpty()) {
          put(duals, "dual");
        }
      }
      default -> {}
    }
  }

  private void put(Map<String, Double> into, String field) {
    String name = attribute("name");
    OptionalDouble number = SolutionLines.number(attribute(field));
    if (name.isEmpty() || number.isEmpty()) {
      throw error("expected a name and a finite " + field);
    } else if (into.put(name, number.getAsDouble()) != null) {
      throw error(MessageText.quoted(name) + " is given twice; keep one");
    }
  }

  private String attribute(String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  private InputException error(String problem) {
    return new InputException(
        file + ", line " + xml.getLocation().getLineNumber() + ": " + problem);
  }
}
