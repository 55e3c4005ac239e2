package io.gridhull.cli;

import io.gridhull.Gridhull;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** What callers can rely on, a line for each fact. Run it to record a release's surface.txt. */
public final class ReleaseSurface {
  private final Set<String> lines = new TreeSet<>();

  private ReleaseSurface() {}

  public static void main(String[] arguments) throws Exception {
    lines().forEach(System.out::println);
  }

  static Set<String> lines() throws IOException, URISyntaxException, ClassNotFoundException {
    var surface = new ReleaseSurface();
    Path root = Path.of(Gridhull.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem jar = Files.isDirectory(root) ? null : FileSystems.newFileSystem(root)) {
      for (String name : List.of("io.gridhull", "io.gridhull.model")) {
        Path top = jar == null ? root : jar.getPath("/");
        try (Stream<Path> files = Files.list(top.resolve(name.replace('.', '/')))) {
          for (String file : files.map(path -> path.getFileName().toString()).toList()) {
            if (file.matches("[A-Z]\\w*\\.class")) {
              surface.add(Class.forName(name + "." + file.replace(".class", "")));
            }
          }
        }
      }
    }
    Main.commandLine(0, "").getSubcommands().values().forEach(c -> surface.add(c.getCommandSpec()));
    return surface.lines;
  }

  private void add(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    line(type.toGenericString() + " extends " + type.getGenericSuperclass());
    Stream.of(type.getGenericInterfaces()).forEach(face -> line(type + " implements " + face));
    Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(Executable::toGenericString)
        .forEach(this::line);
    Stream.of(type.getFields()).forEach(field -> line(field.toGenericString()));
    for (int i = 0; type.isEnum() && i < type.getEnumConstants().length; i++) {
      line(type.getName() + " " + i + " " + ((Enum<?>) type.getEnumConstants()[i]).name());
    }
    Stream.of(type.getDeclaredClasses()).forEach(this::add);
  }

  private void add(CommandSpec command) {
    for (var option : command.options()) {
      for (String name : option.names()) {
        String use = "gridhull " + command.name() + " " + name;
        line(use + (option.arity().max() == 0 ? "" : " VALUE"));
        if (!option.required()) {
          line(use + " is optional");
        }
        if (option.auxiliaryTypes()[0].isEnum()) {
          OptionValues.names(option.auxiliaryTypes()[0]).forEach(value -> line(use + " " + value));
        }
      }
    }
  }

  private void line(String text) {
    lines.add(text.replaceAll("public |java\\.lang\\.|java\\.util\\.", ""));
  }
}
