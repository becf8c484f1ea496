package io.wireshift.protobuf.internal.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LoadingTest {
    @TempDir
    Path dir;

    @Test
    void importsComeFromRootsThenListedFilesThenTheFolderThenFoldersAbove() throws IOException {
        Path main = write("top/a/b/main.proto", "import 'a/x.proto'; import 'google/protobuf/any.proto';");
        write("top/a/x.proto", "// above");
        assertThat(onlyImport(List.of(main), List.of())).isEqualTo("// above");
        write("top/a/b/a/x.proto", "// folder");
        assertThat(onlyImport(List.of(main), List.of())).isEqualTo("// folder");
        Path listed = write("other/a/x.proto", "// listed");
        assertThat(onlyImport(List.of(main, listed), List.of())).isEqualTo("// listed");
        write("root/a/x.proto", "// root");
        assertThat(onlyImport(List.of(main, listed), List.of(dir.resolve("root"))))
                .isEqualTo("// root");
    }

    @Test
    void theMainFileIsNamedAsAnImportOfItWouldBe() throws IOException {
        List<Path> files = List.of(write("a/b/main.proto", ""));
        assertThat(ProtoFiles.load(files, List.of(dir)).name()).isEqualTo("a/b/main.proto");
        assertThat(ProtoFiles.load(files, List.of()).name()).isEqualTo("main.proto");
    }

    @Test
    void aLackingImportNamesTheFoldersSearched() throws IOException {
        write("beside/x.proto", "");
        Path main = write("a/main.proto", "import 'beside/x.proto';");
        assertRefused(main, List.of(dir.resolve("root")), dir.resolve("root") + " or " + dir.resolve("a"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void importsNeverLeaveTheirRoots() throws IOException {
        Path outside = write("outside.proto", "");
        Files.createSymbolicLink(write("a/main.proto", "").resolveSibling("link.proto"), outside);
        assertRefused(write("a/main.proto", "import 'link.proto';"), List.of(), "leads out of");
        for (String path : List.of("../outside.proto", "a/../../outside.proto", outside.toString(), "", "a\\0")) {
            assertRefused(write("a/main.proto", "import '" + path + "';"), List.of(), "not a plain path");
        }
    }

    @Test
    void aCycleIsSpelledOut() throws IOException {
        write("b.proto", "import 'a.proto';");
        assertRefused(write("a.proto", "import 'b.proto';"), List.of(), "a.proto -> b.proto -> a.proto");
    }

    @Test
    void aLadderOfDiamondsReadsEachFileOnce() throws IOException {
        String imports = "";
        for (int level = 0; level < 60; level++) {
            write("l" + level + ".proto", imports);
            write("r" + level + ".proto", imports);
            imports = "import public 'l" + level + ".proto'; import public 'r" + level + ".proto';";
        }
        SchemaText text = ProtoFiles.load(List.of(write("main.proto", imports)), List.of());
        List<SchemaText> sides = text.references();
        // Printing either tree in a failure would walk every path.
        assertThat(System.identityHashCode(sides.get(0).references().get(0)))
                .isEqualTo(System.identityHashCode(sides.get(1).references().get(0)));
        assertThat(ProtoFiles.compile(text).descriptor().getDependencies()).hasSize(2);
    }

    @Test
    void aDescriptorSetLoadsItsLastFileOrTheOneThatDeclaresTheType() throws IOException {
        Oracle.run(dir, List.of(Oracle.FIXTURES), "--include_imports", "edition2024.proto", "scopes.proto");
        List<Path> set = List.of(dir.resolve("out.binpb"));
        SchemaText last = ProtoFiles.load(set, List.of());
        assertThat(last.references()).extracting(SchemaText::name).containsExactly("defaults.proto");
        assertThat(ProtoFiles.compile(last).descriptor().getName()).isEqualTo("scopes.proto");
        assertThat(ProtoFiles.load(set, List.of(), "corners.second.Outer.Shown").name())
                .isEqualTo("exports.proto");
        assertThat(ProtoFiles.compile(ProtoFiles.load(set, List.of(), "Hidden"))
                        .descriptor()
                        .getName())
                .isEqualTo("edition2024.proto");
        assertThatThrownBy(() -> ProtoFiles.load(set, List.of(), "Absent")).hasMessageContaining("no file of the set");
        Path text =
                write("main.proto", "import 'defaults.proto'; message A { optional corners.defaults.Level l = 1; }");
        assertThat(ProtoFiles.compile(ProtoFiles.load(List.of(text, set.get(0)), List.of()))
                        .descriptor()
                        .getDependencies())
                .hasSize(1);
    }

    @Test
    void aSetWithoutItsImportsSaysHowToIncludeThem() throws IOException {
        Oracle.run(dir, List.of(Oracle.FIXTURES), "scopes.proto");
        assertRefused(dir.resolve("out.binpb"), List.of(), "--include_imports");
    }

    @Test
    void unreadableFilesAreExplained() throws IOException {
        assertRefused(dir.resolve("absent.proto"), List.of(), "no such file");
        assertRefused(dir, List.of(), "cannot be read");
        assertRefused(write("text.desc", "message A {}"), List.of(), "not a descriptor set");
        assertRefused(write("large.proto", " ".repeat((16 << 20) + 1)), List.of(), "larger than 16 MiB");
    }

    @Test
    void anotherEncodingIsAcceptedInCommentsButNotInStrings() throws IOException {
        Path file = Files.writeString(dir.resolve("a.proto"), "// é\nmessage A {}", ISO_8859_1);
        assertThat(ProtoFiles.load(List.of(file), List.of()).text()).endsWith("message A {}");
        assertRefused(Files.writeString(file, "option go_package = 'é';", ISO_8859_1), List.of(), "not valid UTF-8");
    }

    private static String onlyImport(List<Path> files, List<Path> roots) {
        List<SchemaText> references = ProtoFiles.load(files, roots).references();
        assertThat(references).hasSize(1);
        return references.get(0).text();
    }

    private static void assertRefused(Path file, List<Path> roots, String words) {
        assertThatThrownBy(() -> ProtoFiles.load(List.of(file), roots))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(words);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(dir.resolve(name).getParent());
        return Files.writeString(dir.resolve(name), text);
    }
}
