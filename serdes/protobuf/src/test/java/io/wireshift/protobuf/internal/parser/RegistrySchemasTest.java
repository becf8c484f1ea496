package io.wireshift.protobuf.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrySchemasTest {
    @Test
    void whatARegistryStoresMeansTheSameAsTextAndAsBase64() {
        List<String> entries = SharedData.lines("conformance/confluent/registry.jsonl").stream()
                .filter(line -> line.contains("\"PROTOBUF\""))
                .toList();
        assertThat(entries).hasSize(5);
        for (String entry : entries) {
            ProtoFile text = compile(entry, "schema", entries.get(0));
            ProtoFile binary = compile(entry, "serialized", entries.get(0));
            assertThat(outline(binary, binary.descriptor().getMessageTypes()))
                    .isNotEmpty()
                    .isEqualTo(outline(text, text.descriptor().getMessageTypes()));
        }
    }

    @Test
    void aMapTakesNoPositionButAnEntryWrittenOutDoes() {
        ProtoFile folded = shop("basket.proto");
        ProtoFile expanded = shop("basket-expanded.proto");
        assertThat(folded.indexesOf(coupon(folded))).containsExactly(0, 0);
        assertThat(expanded.indexesOf(coupon(expanded))).containsExactly(0, 1);
        assertThat(coupon(expanded)
                        .getContainingType()
                        .findFieldByName("counts")
                        .isMapField())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"basket.proto", "basket-expanded.proto"})
    void indexesCountedEitherWayFindTheMessage(String name) {
        ProtoFile file = shop(name);
        assertThat(file.messageAt(new int[] {0, 0})).isSameAs(coupon(file));
        assertThat(file.messageAt(new int[] {0, 1})).isSameAs(coupon(file));
        for (int[] none : new int[][] {{}, {1}, {-1}, {0, 2}, {0, 0, 0}}) {
            assertThat(file.messageAt(none)).isNull();
        }
        Descriptor entry = coupon(file).getContainingType().findNestedTypeByName("CountsEntry");
        assertThatThrownBy(() -> file.indexesOf(entry)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void indexesThatFitBothCountingsFollowTheStoredText() {
        ProtoFile file = ProtoFiles.compile(
                new SchemaText("a.proto", "message A { map<int32, int32> m = 1; message B {} message C {} }"));
        assertThat(file.messageAt(new int[] {0, 1}).getName()).isEqualTo("C");
    }

    @Test
    void everyImportThatRegistriesBuildInIsSupplied() {
        List<String> paths =
                new ArrayList<>(List.of("confluent/meta", "confluent/type/decimal", "confluent/type/variant"));
        Pattern.compile(" ")
                .splitAsStream(
                        "any api descriptor duration empty field_mask source_context struct timestamp type wrappers")
                .forEach(name -> paths.add("google/protobuf/" + name));
        Pattern.compile(" ")
                .splitAsStream("calendar_period color date datetime dayofweek decimal expr fraction interval latlng"
                        + " money month phone_number postal_address quaternion timeofday")
                .forEach(name -> paths.add("google/type/" + name));
        StringBuilder text = new StringBuilder();
        paths.forEach(path -> text.append("import '").append(path).append(".proto';"));
        assertThat(ProtoFiles.compile(new SchemaText("a.proto", text.toString()))
                        .descriptor()
                        .getDependencies())
                .extracting(FileDescriptor::getName)
                .isEqualTo(paths.stream().map(path -> path + ".proto").toList());
    }

    @Test
    void aReferenceReplacesTheBuiltInOfItsName() {
        SchemaText own =
                new SchemaText("google/protobuf/wrappers.proto", "package google.protobuf; message FloatValue {}");
        String text = "import 'google/type/color.proto'; import 'google/protobuf/wrappers.proto';"
                + " message A { optional google.protobuf.FloatValue v = 1; optional google.type.Color c = 2; }";
        Descriptor message = ProtoFiles.compile(new SchemaText("a.proto", text, List.of(own)))
                .messageAt(new int[] {0});
        assertThat(message.findFieldByName("v").getMessageType().getFields()).isEmpty();
    }

    private static ProtoFile compile(String entry, String form, String money) {
        SchemaText reference = new SchemaText("shop/money.proto", member(money, form));
        return ProtoFiles.compile(new SchemaText(
                "stored", member(entry, form), entry.contains("\"references\"") ? List.of(reference) : List.of()));
    }

    private static String member(String json, String name) {
        Matcher matcher = Pattern.compile("\"" + name + "\":\"(.*?[^\\\\])\"").matcher(json);
        assertThat(matcher.find()).isTrue();
        return matcher.group(1).translateEscapes();
    }

    /** Lists each message's indexes and fields, leaving out the names of map entries, which Confluent spells its own way. */
    private static List<String> outline(ProtoFile file, List<Descriptor> messages) {
        List<String> lines = new ArrayList<>();
        for (Descriptor message : messages) {
            if (!message.getOptions().getMapEntry()) {
                int[] indexes = file.indexesOf(message);
                assertThat(file.messageAt(indexes)).isSameAs(message);
                lines.add(message.getFullName() + Arrays.toString(indexes));
                message.getFields().stream()
                        .sorted(Comparator.comparingInt(field -> field.getNumber()))
                        .forEach(field -> lines.add(field.getName()
                                + field.getNumber()
                                + field.getType()
                                + field.isMapField()
                                + field.hasPresence()));
                lines.addAll(outline(file, message.getNestedTypes()));
            }
        }
        return lines;
    }

    private static ProtoFile shop(String name) {
        return ProtoFiles.compile(
                ProtoFiles.load(List.of(SharedData.path("conformance/confluent/schemas/shop/" + name)), List.of()));
    }

    private static Descriptor coupon(ProtoFile file) {
        return file.descriptor().findMessageTypeByName("Basket").findNestedTypeByName("Coupon");
    }
}
