package dev.ferror.processor.analysis;

import dev.ferror.processor.model.Closing;
import dev.ferror.processor.model.Errors;
import java.util.List;
import java.util.Optional;

/**
 * All that can be known of a wrapper without looking at other wrappers. It settles whether the
 * wrapper will exist, so interfaces that return each other can ask without going round in circles.
 */
record Plan(
    Declaration declaration,
    Errors errors,
    Closing closing,
    List<Method> methods,
    TypeNames names,
    Mentions mentions) {

  record Method(Member member, Signature signature, Optional<ChosenFallbacks.Choice> choice) {}
}
