package dev.ferror.cli.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Keeps up with the client's workspace folders and settings. */
final class FolderService implements WorkspaceService {
  private final Worker worker;
  private final List<Path> folders = new ArrayList<>();
  private Settings settings = Settings.NONE;

  FolderService(Worker worker) {
    this.worker = worker;
  }

  void initialize(InitializeParams params) {
    folders.addAll(paths(folders(params)));
    settings = settings.with(params.getInitializationOptions());
    worker.configure(List.copyOf(folders), settings);
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    Settings changed = settings.with(params.getSettings());
    if (!changed.equals(settings)) {
      settings = changed;
      worker.configure(List.copyOf(folders), settings);
    }
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    folders.removeAll(paths(params.getEvent().getRemoved()));
    folders.addAll(paths(params.getEvent().getAdded()));
    worker.configure(List.copyOf(folders), settings);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    worker.changedOnDisk(params.getChanges().stream().map(change -> change.getUri()).toList());
  }

  @SuppressWarnings("deprecation") // Simple clients send only the root.
  private static List<WorkspaceFolder> folders(InitializeParams params) {
    if (params.getWorkspaceFolders() != null && !params.getWorkspaceFolders().isEmpty()) {
      return params.getWorkspaceFolders();
    }
    return List.of(new WorkspaceFolder(Objects.requireNonNullElse(params.getRootUri(), ""), ""));
  }

  private static List<Path> paths(List<WorkspaceFolder> folders) {
    return folders.stream().flatMap(folder -> Document.path(folder.getUri()).stream()).toList();
  }
}
