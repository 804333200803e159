package dev.ferror.internal;

/**
 * A stream that wants to know when a failed reader answers without asking it. A loop that spins on
 * fallbacks makes no call on the stream, so fault injection could not otherwise count its turns.
 */
public interface FallbackObserver {
  void fallbackGiven();
}
