/** Annotations for Ferror's checks and processor, and the state behind sticky-error wrappers. */
package dev.ferror;
