package dev.ferror.processor.analysis;

import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** An error or warning, on the element at fault. */
public record Problem(Diagnostic.Kind kind, Element element, String message) {}
