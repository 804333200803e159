package shapes;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.Sticky;
import java.io.*;
import java.lang.reflect.*;
import java.util.*;

/** What the wrappers of unusual interfaces declare and do. */
public class ShapeCases {
  public void diamondTakesTheNarrowResultAndTheCommonExceptions() throws Exception {
    assertThat(StickyShapes_Diamond.class.getMethod("get").getReturnType()).isEqualTo(CharSequence.class);
    assertThat(StickyShapes_Diamond.class.getGenericInterfaces()[0].getTypeName()).isEqualTo("dev.ferror.Sticky<java.io.EOFException>");
  }

  public void typeUseAnnotationsAreKept() throws Exception {
    Method length = StickyShapes_Annotated.class.getMethod("length", long.class, List.class);
    assertThat(length.getAnnotatedReturnType().getAnnotation(Shapes.Unit.class).value()).isEqualTo("m");
    AnnotatedParameterizedType masses = (AnnotatedParameterizedType) length.getAnnotatedParameterTypes()[1];
    assertThat(masses.getAnnotatedActualTypeArguments()[0].getAnnotation(Shapes.Unit.class).value()).isEqualTo("kg");
  }

  public void varargsAndDeprecationAreKept() throws Exception {
    assertThat(StickyShapes_Varargs.class.getMethod("log", String.class, Object[].class).isVarArgs()).isTrue();
    assertThat(StickyShapes_Ageing.class.getMethod("gone").getAnnotation(Deprecated.class).forRemoval()).isTrue();
  }

  public void visibilityFollowsTheInterface() {
    assertThat(Modifier.isPublic(StickyShapes_Raw.class.getModifiers())).isTrue();
    assertThat(Modifier.isPublic(StickyDollar$.class.getModifiers())).isFalse();
  }

  public void wrapperKeepsItsIdentityAndForwardsToString() {
    Shapes.Identity delegate =
        (Shapes.Identity) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Shapes.Identity.class}, (proxy, method, arguments) -> "text");
    Sticky<IOException> wrapper = StickyShapes_Identity.wrap(delegate);
    Set<Object> set = new HashSet<>(List.of(wrapper));
    assertThat(wrapper.toString()).isEqualTo("text");
    wrapper.setError(new IOException());
    assertThat(wrapper.toString()).isEmpty();
    assertThat(set).contains(wrapper);
  }
}
