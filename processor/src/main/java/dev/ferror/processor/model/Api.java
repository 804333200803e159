package dev.ferror.processor.model;

import com.palantir.javapoet.ClassName;

/** The runtime's types, by name: the processor path need not hold the runtime. */
public final class Api {
  public static final ClassName ALWAYS = named("Always");
  public static final ClassName ERROR_POLICY = named("ErrorPolicy");
  public static final ClassName ERROR_STATE = named("ErrorState");
  public static final ClassName FALLBACK = named("Fallback");
  public static final ClassName MAY_RETURN_EOF = named("MayReturnEof");
  public static final ClassName NOT_OWNING = named("NotOwning");
  public static final ClassName OPENER = named("Opener");
  public static final ClassName OWNING = named("Owning");
  public static final ClassName STEP = named("Step");
  public static final ClassName STICKY = named("Sticky");
  public static final ClassName STICKY_STATE = named("StickyState");
  public static final ClassName VALUE_STEP = named("ValueStep");

  public static final ClassName GENERATED =
      ClassName.get("javax.annotation.processing", "Generated");

  /** The value of {@code @Generated} on a wrapper. */
  public static final String GENERATOR = "dev.ferror.processor.ErrorStateProcessor";

  private Api() {}

  private static ClassName named(String name) {
    return ClassName.get("dev.ferror", name);
  }
}
