package dev.ferror.cli.compile;

import com.google.common.base.Strings;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Sources that can be compiled together, because no two of them declare the same class.
 *
 * @param sourcePath all the sources that were split, those nearest to this batch first
 */
record Batch(List<Source> sources, SourcePath sourcePath) {
  /** Makes one batch if it can, else one for each source root and for each twin within a root. */
  static List<Batch> split(List<Outline> outlines) {
    if (layers(outlines).size() == 1) {
      return List.of(new Batch(sources(outlines), Outline.index(outlines)));
    }
    Map<String, List<Outline>> roots =
        outlines.stream()
            .collect(Collectors.groupingBy(Outline::root, TreeMap::new, Collectors.toList()));
    Map<String, SourcePath> indexes = new TreeMap<>();
    roots.forEach((root, members) -> indexes.put(root, Outline.index(members)));
    List<Batch> batches = new ArrayList<>();
    roots.forEach(
        (root, members) -> {
          SourcePath others = nearestFirst(root, indexes);
          for (List<Outline> layer : layers(members)) {
            SourcePath path = SourcePath.concat(List.of(Outline.index(layer), others));
            batches.add(new Batch(sources(layer), path));
          }
        });
    return batches;
  }

  private static SourcePath nearestFirst(String root, Map<String, SourcePath> indexes) {
    Comparator<String> byDistance =
        Comparator.comparingInt(other -> -Strings.commonPrefix(root, other).length());
    return SourcePath.concat(
        indexes.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(byDistance))
            .map(Map.Entry::getValue)
            .toList());
  }

  private static List<List<Outline>> layers(List<Outline> outlines) {
    List<List<Outline>> layers = new ArrayList<>();
    List<Outline> rest = outlines;
    while (!rest.isEmpty()) {
      Set<String> taken = new HashSet<>();
      List<Outline> layer = new ArrayList<>();
      List<Outline> later = new ArrayList<>();
      for (Outline outline : rest) {
        if (Collections.disjoint(taken, outline.qualifiedNames())) {
          taken.addAll(outline.qualifiedNames());
          layer.add(outline);
        } else {
          later.add(outline);
        }
      }
      layers.add(layer);
      rest = later;
    }
    return layers;
  }

  private static List<Source> sources(List<Outline> outlines) {
    return outlines.stream().map(Outline::source).toList();
  }
}
