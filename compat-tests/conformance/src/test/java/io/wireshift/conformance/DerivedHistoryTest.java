package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.proto;
import static io.wireshift.conformance.Schemas.record;
import static io.wireshift.conformance.Schemas.recordText;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Versions derived one after another keep their numbers, and a registry takes them under BACKWARD. */
class DerivedHistoryTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 40));
    }

    /** Registers the source's versions too, which shows that they are compatible among themselves. */
    private static List<Schema> deriveAndRegister(List<Schema> sources, String format) {
        List<Schema> derived = new ArrayList<>();
        try (Registry registry = Registries.open("mock://" + UUID.randomUUID(), Map.of())) {
            for (Schema source : sources) {
                Schema next = source.derive(format, derived);
                registry.register("source", type(source), source.parsed().text());
                registry.register("target", type(next), next.parsed().text());
                derived.add(next);
            }
        }
        return derived;
    }

    private static SchemaType type(Schema schema) {
        return SchemaType.valueOf(schema.parsed().language().registryType());
    }

    private static Map<String, Integer> numbers(Schema derived) throws IOException {
        Descriptor message = References.protoc(derived);
        return message.getFields().stream()
                .collect(Collectors.toMap(field -> field.getName(), field -> field.getNumber()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void avroVersionsKeepTheirNumbersAndRegister(int seed) throws IOException {
        Dice dice = new Dice(seed);
        // Each list is one field's type as it widens over the versions; # stands for the field's name.
        List<List<String>> kinds = List.of(
                List.of("'int','default':1", "'long','default':1", "'double','default':1"),
                List.of(
                        "'string','default':''",
                        "['null','string'],'default':null",
                        "['null','string','int'],'default':null",
                        "['null','string','long'],'default':null"),
                List.of(
                        "{'type':'array','items':'int'},'default':[]",
                        "['null',{'type':'array','items':'int'}],'default':null"),
                List.of(
                        "{'type':'enum','name':'E#','symbols':['A','B'],'default':'A'},'default':'A'",
                        "{'type':'enum','name':'E#','symbols':['C','A'],'default':'A'},'default':'A'"),
                List.of(
                        "['null'," + recordText("R#", "x:'int'", "y:'int'") + "],'default':null",
                        "['null'," + recordText("R#", "z:'int','default':0", "x:'int'") + "],'default':null"));
        Map<String, int[]> fields = new HashMap<>();
        List<Schema> sources = new ArrayList<>();
        for (int version = 0; version < 5; version++) {
            fields.keySet().removeIf(name -> dice.oneIn(5));
            fields.values()
                    .forEach(state -> state[1] = Math.min(kinds.get(state[0]).size() - 1, state[1] + dice.below(2)));
            for (int i = 0; i < 2; i++) {
                fields.put("f" + version + i, new int[] {dice.below(kinds.size()), 0});
            }
            List<String> declared = new ArrayList<>();
            fields.forEach((name, state) -> declared.add(
                    dice.below(declared.size() + 1),
                    name + ":" + kinds.get(state[0]).get(state[1]).replace("#", name)));
            sources.add(record("Thing", declared.toArray(String[]::new)));
        }
        deriveAndRegister(sources, "json");
        Map<Integer, String> owners = new HashMap<>();
        List<Schema> versions = deriveAndRegister(sources, "protobuf");
        for (int i = 0; i < versions.size(); i++) {
            for (com.google.protobuf.Descriptors.FieldDescriptor field :
                    References.protoc(versions.get(i)).getFields()) {
                String owner = field.getName() + " " + field.getType() + " " + field.isRepeated();
                assertThat(owners.computeIfAbsent(field.getNumber(), number -> owner))
                        .as("the owner of " + field.getNumber())
                        .isEqualTo(owner);
            }
            assertThat(Transcoder.builder()
                            .from("avro", sources.get(i))
                            .to("protobuf", versions.get(i))
                            .plan())
                    .isEmpty();
        }
        assertThat(owners.values())
                .as("no field of one type has had two numbers")
                .filteredOn(owner -> !owner.contains("MESSAGE"))
                .doesNotHaveDuplicates();
    }

    @Test
    void protobufVersionsRegisterAsAvroAndAsJson() {
        List<Schema> sources = List.of(
                proto("message A { int32 n = 1; string old = 2; E e = 3; } enum E { X = 0; Y = 1; }"),
                proto(
                        "message A { int64 n = 1; string renamed = 2; E e = 3; repeated B list = 4; optional bytes b = 5; } enum E { X = 0; Z = 2; } message B { uint64 big = 1; }"),
                proto(
                        "message A { E e = 3; B one = 6; map<int32, B> map = 7; uint64 big = 8; } enum E { X = 0; } message B { bool flag = 2; }"));
        deriveAndRegister(sources, "json");
        List<Schema> avro = deriveAndRegister(sources, "avro");
        assertThat(References.avro(avro.get(1)).getField("renamed").aliases()).containsExactly("old");
    }

    @Test
    void aRetypedOrReturningFieldGetsANewNumberAndAnAliasKeepsIt() throws IOException {
        List<Schema> versions = deriveAndRegister(
                List.of(
                        record("A", "a:'int'", "b:'string'", "c:'int'"),
                        record("A", "d:'int','aliases':['c']", "a:'long'"),
                        record("A", "b:'string','default':''", "a:'long'", "d:'int'")),
                "protobuf");
        assertThat(numbers(versions.get(1))).isEqualTo(Map.of("a", 4, "d", 3));
        assertThat(numbers(versions.get(2))).isEqualTo(Map.of("a", 4, "d", 3, "b", 5));
    }

    @Test
    void aVersionThatAPersonWroteSeedsTheNumbers() throws IOException {
        Schema theirs = proto(
                "package legacy; message Customer { reserved 20; string city = 7; int32 id = 3; Tier tier = 4; } enum Tier { TIER_UNSPECIFIED = 0; TIER_GOLD = 9; }");
        Schema source = record(
                "Client",
                "id:'int'",
                "city:'string'",
                "added:'int'",
                "tier:{'type':'enum','name':'Tier','symbols':['BASIC','GOLD']}");
        Schema next = source.derive("protobuf", List.of(theirs));
        assertThat(next.name()).isEqualTo("legacy.Customer");
        assertThat(numbers(next)).isEqualTo(Map.of("id", 3, "city", 7, "tier", 4, "added", 8));
        assertThat(References.protoc(next)
                        .findFieldByName("tier")
                        .getEnumType()
                        .findValueByName("TIER_GOLD")
                        .getNumber())
                .isEqualTo(9);
    }

    @Test
    void aNumberThatDiffersFromTheTargetsStopsTheWork() {
        Schema source = proto("message A { int32 n = 2; }").derive("avro");
        assertThatThrownBy(() -> source.derive("protobuf", List.of(proto("message A { int32 n = 1; }"))))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("A.n has the number 2 in the source, but 1");
    }
}
