package dev.ferror.checks.flow;

/** What code does with a value, other than passing it to a call, an operator or a local. */
public enum Use {
  RETURN,
  /** Stored in a field. The tree is the field's name, selection or declaration. */
  FIELD,
  /** Stored in an array. The tree is the element, or the array's creation. */
  ELEMENT,
  INDEX,
  /** The length of a new array. */
  LENGTH,
  DEREFERENCE,
  /** Named by a lambda, a method reference, or a local or anonymous class. */
  CAPTURE
}
