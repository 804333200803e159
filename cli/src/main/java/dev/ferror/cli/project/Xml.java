package dev.ferror.cli.project;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The little of DOM that reading and writing poms needs. */
record Xml(Element element) {
  static Xml read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return new Xml(builder.parse(in).getDocumentElement());
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  void write(Path file) throws IOException {
    try {
      StringWriter text = new StringWriter();
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(element), new StreamResult(text));
      Files.writeString(file, text.toString());
    } catch (TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  String name() {
    return element.getTagName();
  }

  /** The elements at a path of names below this one; {@code *} is any name. */
  List<Xml> all(String... path) {
    List<Xml> found = List.of(this);
    for (String name : path) {
      List<Xml> children = new ArrayList<>();
      for (Xml parent : found) {
        for (Node node = parent.element.getFirstChild();
            node != null;
            node = node.getNextSibling()) {
          if (node instanceof Element child
              && (name.equals("*") || child.getTagName().equals(name))) {
            children.add(new Xml(child));
          }
        }
      }
      found = children;
    }
    return found;
  }

  /** The text of the first element at a path; empty if there is none. */
  String text(String... path) {
    List<Xml> found = all(path);
    return found.isEmpty() ? "" : found.get(0).element.getTextContent().strip();
  }

  /** Maven takes any name for the elements of a list, or else one text with commas. */
  List<String> items() {
    List<Xml> children = all("*");
    Stream<String> texts =
        children.isEmpty()
            ? Splitter.on(',').trimResults().splitToStream(text())
            : children.stream().map(Xml::text);
    return texts.filter(text -> !text.isEmpty()).toList();
  }

  /** A new element of the same document, with no parent. */
  Xml create(String name) {
    return new Xml(element.getOwnerDocument().createElement(name));
  }

  /** Adds an empty child and returns it. */
  Xml add(String name) {
    Xml child = create(name);
    element.appendChild(child.element);
    return child;
  }

  void add(String name, String text) {
    add(name).element.setTextContent(text);
  }

  Xml addCopy(Xml other) {
    return new Xml((Element) element.appendChild(other.element.cloneNode(true)));
  }

  void remove(String name) {
    all(name).forEach(child -> element.removeChild(child.element));
  }
}
