package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParseResult;

class HelpTest {
    static Stream<String> commands() {
        return Stream.of(
                ",demo,dev,produce,consume,reencode,convert,validate,plan,schema,schema derive,schema infer,schema constants,registry,registry serve,registry export,registry import"
                        .split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpEndsWithAnExampleThatParses(String command) {
        String help = Outcome.of(command + " --help").exits(0).out;
        String example =
                help.substring(help.indexOf("Example:") + "Example:".length()).strip();
        assertThat(example).startsWith("wireshift " + command);

        ParseResult parsed = Commands.parse(
                Outcome.args(example.substring("wireshift".length()).replaceAll("[\\\\\\s]+", " ")));
        assertThat(parsed.asCommandLineList()
                        .get(parsed.asCommandLineList().size() - 1)
                        .<Object>getCommand())
                .isInstanceOf(Action.class);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theManualNamesEveryOption(String command) throws IOException {
        String manual = Files.readString(SharedData.checkout().resolve("docs/commands.md"));
        Pattern.compile("--[a-z-]+")
                .matcher(Outcome.of(command + " --help").out)
                .results()
                .forEach(option -> assertThat(manual).contains(option.group()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                         | Commands:
            schema                                     | derive
            convrt                                     | Did you mean convert
            convert --from json                        | --to
            convert --to avro                          | --from
            convert --from json --to yaml              | there is no format "yaml"
            convert --from avro --to json              | --schema
            convert --from json --to json --hex        | --hex is for binary formats
            convert --to json absent.jsonl             | absent.jsonl: there is no such file
            convert --from json --to json .            | is a folder
            convert --from json --to json --limit a=1  | there is no limit "a"
            convert --from json --to json --limit depth=0 | from 1 to
            convert --from json --to json --on-error x | --on-error
            convert --from json --to json --allow-loss= | empty path
            convert --from json --to json --to-type T  | --to-schema
            plan --to avro                             | --schema
            plan --to avro --schema absent.proto       | absent.proto
            consume --topic t                          | --bootstrap-server
            dev --port 70000 --registry-port 0         | --port
            """)
    void wrongUsageExitsWith2AndSaysWhatToGive(String words, String hint) {
        assertThat(Outcome.of(words).exits(2).says(hint).out).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBugShowsItsTraceOnlyWhenAsked(boolean asked) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, asked);

        assertThat(Failures.report(new IllegalStateException("odd"), terminal)).isEqualTo(70);
        assertThat(err.toString(UTF_8)).contains("internal error", "odd", "WIRESHIFT_LOG");
        assertThat(err.toString(UTF_8).contains("HelpTest.java")).isEqualTo(asked);
    }
}
