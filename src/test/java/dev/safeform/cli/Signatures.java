package dev.safeform.cli;

import dev.safeform.Safeform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lists what programs and scripts can depend on, one promise to a line, so that an addition changes no line. */
final class Signatures {
    private Signatures() {}

    /** Prints the list for the classes on the class path, which must be in a folder. */
    public static void main(String[] args) throws Exception {
        all().forEach(System.out::println);
    }

    static SortedSet<String> all() throws IOException, URISyntaxException, ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        Path api = Path.of(Safeform.class.getResource("Safeform.class").toURI()).getParent();
        try (Stream<Path> files = Files.list(api)) {
            for (String file : files.map(path -> path.getFileName().toString()).toList()) {
                if (file.endsWith(".class")) {
                    type(Class.forName("dev.safeform." + file.replace(".class", "")))
                            .forEach(line -> lines.add(line.replaceAll("dev\\.safeform\\.|java\\.lang\\.", "")));
                }
            }
        }
        Streams none = new Streams(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintWriter(OutputStream.nullOutputStream()));
        lines.addAll(command(Main.commandLine("", none).getCommandSpec()));
        return lines;
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean visible(Class<?> type) {
        return visible(type.getModifiers()) && (type.getEnclosingClass() == null || visible(type.getEnclosingClass()));
    }

    private static List<String> type(Class<?> type) {
        if (!visible(type)) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(Type::getTypeName)
                .forEach(parent -> lines.add(type.getName() + " is a " + parent));
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> visible(member.getModifiers()))
                .forEach(member -> lines.add(member.toGenericString()));
        Stream.of(type.getDeclaredFields())
                .filter(field -> visible(field.getModifiers()))
                .map(Field::toGenericString)
                .forEach(lines::add);
        return lines;
    }

    private static List<String> command(CommandSpec command) {
        String name = command.qualifiedName();
        List<String> lines = new ArrayList<>(List.of(name));
        command.positionalParameters().forEach(place -> lines.addAll(argument(name + " at " + place.index(), place)));
        command.optionsMap().forEach((flag, option) -> lines.addAll(argument(name + " " + flag, option)));
        command.subcommands().values().forEach(sub -> lines.addAll(command(sub.getCommandSpec())));
        return lines;
    }

    private static List<String> argument(String name, ArgSpec argument) {
        List<String> lines = new ArrayList<>(List.of(name + " takes " + argument.arity()
                + (argument.isMultiValue() ? ", repeated" : "") + (argument.required() ? ", required" : "")));
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> lines.add(name + " may be " + choice));
        }
        return lines;
    }
}
