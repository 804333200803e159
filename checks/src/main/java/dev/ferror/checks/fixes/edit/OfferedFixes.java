package dev.ferror.checks.fixes.edit;

import com.google.errorprone.VisitorState;
import com.google.errorprone.apply.DescriptionBasedDiff;
import com.google.errorprone.apply.ImportOrganizer;
import com.google.errorprone.matchers.Description;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * The fixes that all checks have offered in one file. Error Prone patches in one pass, and of a fix
 * that overlaps an earlier one it would apply only some parts.
 */
public final class OfferedFixes {
  private final JCCompilationUnit file;
  private final List<Description> offered = new ArrayList<>();
  private DescriptionBasedDiff patch;

  private OfferedFixes(JCCompilationUnit file) {
    this.file = file;
    this.patch = emptyPatch(file);
  }

  /** Notes a finding's fix, unless it overlaps one that has been offered. */
  public static boolean admit(Description finding, VisitorState state) {
    JCCompilationUnit file = (JCCompilationUnit) state.getPath().getCompilationUnit();
    OfferedFixes fixes = state.context.get(OfferedFixes.class);
    if (fixes == null || !fixes.file.equals(file)) {
      fixes = new OfferedFixes(file);
      // A context refuses to replace a value.
      state.context.put(OfferedFixes.class, (OfferedFixes) null);
      state.context.put(OfferedFixes.class, fixes);
    }
    return fixes.add(finding);
  }

  /** Whether the parts of a finding's fix keep clear of each other. */
  public static boolean appliesAlone(Description finding, VisitorState state) {
    return new OfferedFixes((JCCompilationUnit) state.getPath().getCompilationUnit()).add(finding);
  }

  private boolean add(Description finding) {
    try {
      patch.onDescribed(finding);
      offered.add(finding);
      return true;
    } catch (IllegalArgumentException overlap) {
      patch = emptyPatch(file);
      offered.forEach(patch::onDescribed);
      return false;
    }
  }

  private static DescriptionBasedDiff emptyPatch(JCCompilationUnit file) {
    return DescriptionBasedDiff.create(file, ImportOrganizer.STATIC_FIRST_ORGANIZER);
  }
}
