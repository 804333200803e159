package dev.ferror.checks.fixes.edit;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Holds what the fixes of one file or class share, until the checks move on to the next. */
public final class PerTree {
  private record Entry(Tree tree, Object value) {}

  private final Map<Class<?>, Entry> entries = new HashMap<>();

  private PerTree() {}

  public static <K extends Tree, V> V get(
      Class<V> type, K tree, VisitorState state, Function<K, V> create) {
    PerTree store = state.context.get(PerTree.class);
    if (store == null) {
      store = new PerTree();
      state.context.put(PerTree.class, store);
    }
    Entry entry = store.entries.get(type);
    if (entry == null || !entry.tree().equals(tree)) {
      entry = new Entry(tree, create.apply(tree));
      store.entries.put(type, entry);
    }
    return type.cast(entry.value());
  }
}
