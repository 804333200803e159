package dev.ferror.testing;

import dev.ferror.internal.FallbackWatch;
import dev.ferror.testing.Faults.FileReading;
import dev.ferror.testing.Faults.FileWriting;
import dev.ferror.testing.Faults.Option;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs one piece of code that opens a file by name under each real fault that the system has. */
final class FileTrial {
  /** Checks that ran side by side would see each other's descriptors of a system file. */
  private static final Object ONE_AT_A_TIME = new Object();

  private interface Plan {
    int run(FaultyFile file) throws IOException;
  }

  private final SystemFiles system;
  private final Watchdog watchdog;
  private final Consumer<String> notes;
  private final List<String> notTried = new ArrayList<>();

  FileTrial(SystemFiles system, Duration patience, Consumer<String> notes) {
    this.system = system;
    this.watchdog = new Watchdog(patience);
    this.notes = notes;
  }

  static FileTrial onThisSystem() {
    return new FileTrial(
        new SystemFiles(Path.of("/proc/self"), Path.of("/dev")),
        Duration.ofSeconds(10),
        System.err::println);
  }

  int checkReader(byte[] content, FileReading<?> code, List<Option> options) {
    return check(
        file -> {
          Trial trial = new Trial(new OnFile(file, content, code), options);
          trial.requireRepeatableResult();
          for (int offset = 0; offset < content.length; offset++) {
            trial.inject(offset == 0 ? Fault.EMPTY : Fault.cutAt(offset));
          }
          trial.corruptEachByte(content);
          trial.inject(Fault.MISSING);
          trial.inject(Fault.FOLDER);
          if (system.unreadable().isEmpty()) {
            notTried.add(Fault.UNREADABLE + ", which needs /proc/self/mem");
          } else if (trustsSize(file, code)) {
            notTried.add(Fault.UNREADABLE + ", which has size 0 and so is not read by this code");
          } else {
            trial.inject(Fault.UNREADABLE);
          }
          return trial.faultsTried();
        });
  }

  int checkWriter(byte[] expected, FileWriting code) {
    FileReading<?> withoutResult =
        path -> {
          code.writeTo(path);
          return null;
        };
    return check(
        file -> {
          Trial trial = new Trial(new OnFile(file, null, withoutResult), List.of());
          trial.requireOutput(expected);
          trial.inject(Fault.MISSING_FOLDER);
          trial.inject(Fault.FOLDER);
          if (system.unwritable().isEmpty()) {
            notTried.add(Fault.FULL_DISK + ", which needs /dev/full");
          } else {
            trial.inject(Fault.FULL_DISK);
          }
          return trial.faultsTried();
        });
  }

  private int check(Plan plan) {
    int tried;
    try (FaultyFile file = new FaultyFile(system)) {
      synchronized (ONE_AT_A_TIME) {
        tried = watchdog.watch(() -> plan.run(file));
      }
    } catch (IOException e) {
      throw cannotSetUp(e);
    }
    if (!system.showsDescriptors()) {
      notTried.add("the search for open descriptors, which needs /proc/self/fd");
    }
    if (!notTried.isEmpty()) {
      notes.accept("Faults could not try " + String.join("; nor ", notTried));
    }
    return tried;
  }

  /**
   * Code that reads {@code new byte[(int) file.length()]} never meets the error of the unreadable
   * file. It shows itself by taking a readable one of size 0 for empty too.
   */
  private boolean trustsSize(FaultyFile file, FileReading<?> code) throws IOException {
    file.makeFile(new byte[0]);
    Optional<Object[]> ifEmpty = result(file, code);
    if (ifEmpty.isEmpty()) {
      return false;
    }
    file.makeLink(system.withoutSize());
    return Objects.deepEquals(ifEmpty.get(), result(file, code).orElse(null));
  }

  /** The result in an array, since it may be null; or nothing if the code throws. */
  private Optional<Object[]> result(FaultyFile file, FileReading<?> code) {
    Run run = new Run(Fault.UNREADABLE);
    watchdog.begin(run);
    try {
      return Optional.of(
          new Object[] {FallbackWatch.watching(run::idle, () -> code.readFrom(file.path()))});
    } catch (Exception | Error refused) {
      return Optional.empty();
    }
  }

  private static UncheckedIOException cannotSetUp(IOException e) {
    return new UncheckedIOException("Faults cannot use its temporary folder: " + e, e);
  }

  private final class OnFile implements Trial.Subject {
    private final FaultyFile file;
    private final FileReading<?> code;

    /** Null for a writer, whose file is not there at first. */
    private final byte[] content;

    OnFile(FaultyFile file, byte[] content, FileReading<?> code) {
      this.file = file;
      this.content = content;
      this.code = code;
    }

    @Override
    public void before(Run run) {
      watchdog.begin(run);
      try {
        setUp(run.fault());
      } catch (IOException e) {
        throw cannotSetUp(e);
      }
    }

    private void setUp(Fault fault) throws IOException {
      if (fault == Fault.MISSING_FOLDER) {
        file.makeFolderMissing();
      } else if (fault == Fault.FOLDER) {
        file.makeFolder();
      } else if (fault == Fault.UNREADABLE) {
        file.makeLink(system.unreadable().orElseThrow());
      } else if (fault == Fault.FULL_DISK) {
        file.makeLink(system.unwritable().orElseThrow());
      } else if (fault == Fault.MISSING || content == null) {
        file.makeMissing();
      } else {
        file.makeFile(fault.applyTo(content));
      }
    }

    @Override
    public Object execute(Run run) throws Exception {
      return code.readFrom(file.path());
    }

    @Override
    public void after(Run run) {
      try {
        if (!file.isOpen()) {
          run.markClosed();
        }
        byte[] written = content == null ? file.content() : new byte[0];
        if (written.length > 0) {
          run.keep(written, 0, written.length);
          run.avoidFault();
        }
      } catch (IOException e) {
        throw cannotSetUp(e);
      }
    }

    @Override
    public String leak(Run run) {
      return "left the file open";
    }
  }
}
