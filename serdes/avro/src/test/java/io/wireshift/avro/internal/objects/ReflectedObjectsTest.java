package io.wireshift.avro.internal.objects;

import static io.wireshift.internal.objects.ObjectSettings.Flag.AVRO_REFLECTION_ALLOW_NULL;
import static io.wireshift.internal.objects.ObjectSettings.Flag.AVRO_USE_LOGICAL_TYPE_CONVERTERS;
import static io.wireshift.internal.objects.ObjectSettings.Flag.SCHEMA_REFLECTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Execution;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.reflect.AvroEncode;
import org.apache.avro.reflect.AvroIgnore;
import org.apache.avro.reflect.AvroName;
import org.apache.avro.reflect.DateAsLongEncoding;
import org.apache.avro.reflect.ReflectData;
import org.apache.avro.reflect.ReflectDatumWriter;
import org.apache.avro.reflect.Union;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import shipping.Stop;

@ParameterizedClass
@EnumSource(names = {"INTERPRETED", "COMPILED"})
class ReflectedObjectsTest {
    private final Execution execution;

    ReflectedObjectsTest(Execution execution) {
        this.execution = execution;
    }

    enum Colour {
        RED,
        GREEN
    }

    @Union({Cat.class, Dog.class})
    interface Pet {}

    static class Cat implements Pet {
        int lives = 9;
    }

    static class Dog implements Pet {
        String name = "";
    }

    static class Base {
        short floor;
    }

    static class Home extends Base {
        @AvroName("street_name")
        String street;

        @AvroIgnore
        String secret;

        @org.apache.avro.reflect.Nullable
        Home neighbour;

        @AvroEncode(using = DateAsLongEncoding.class)
        Date built;

        char wing;
        byte[] key;
        int[] rooms;
        BigDecimal rent;
        Set<Colour> colours;
        List<Pet> pets;
        Map<String, Long> meters;
        Map<Integer, String> doors;
        Optional<String> nickname;
        Stop stop;
    }

    @SuppressWarnings("JavaUtilDate")
    private static Home home() {
        Home home = new Home();
        home.floor = -3;
        home.street = "High";
        home.built = new Date(1234);
        home.wing = 'é';
        home.key = new byte[] {1, 2};
        home.rooms = new int[] {4, 5};
        home.rent = new BigDecimal("9.90");
        home.colours = Set.of(Colour.GREEN);
        home.pets = List.of(new Dog(), new Cat());
        home.meters = Map.of("gas", 7L);
        home.doors = Map.of(1, "front");
        home.nickname = Optional.of("nest");
        home.stop = new Stop(2, null);
        return home;
    }

    /** Apache Avro's writer loads the classes that a schema names, and must be told to trust them. */
    private static byte[] reference(ReflectData data, Object object) throws IOException {
        ClassSecurityValidator.ClassSecurityPredicate before = ClassSecurityValidator.getGlobal();
        ClassSecurityValidator.setGlobal(type -> true);
        try {
            return Trip.reference(new ReflectDatumWriter<>(data.getSchema(object.getClass()), data), object);
        } finally {
            ClassSecurityValidator.setGlobal(before);
        }
    }

    private void assertAgrees(Trip trip, ReflectData data, Object object) throws IOException {
        Schema schema = data.getSchema(object.getClass());
        byte[] bytes = trip.write(object);

        assertThat(trip.bind(object).schema().text()).isEqualTo(schema.toString());
        assertThat(trip.read(bytes, schema, object.getClass()))
                .usingRecursiveComparison()
                .isEqualTo(object);
        assertThat(bytes).isEqualTo(reference(data, object));
    }

    @Test
    void aReflectedObjectHasApacheAvrosSchemaAndBytes() throws IOException {
        Home home = home();
        home.neighbour = home();
        home.neighbour.nickname = Optional.empty();

        assertAgrees(Trip.of(execution, SCHEMA_REFLECTION), ReflectData.get(), home);
    }

    @Test
    void nullNeedsItsSetting() throws IOException {
        Dog dog = new Dog();
        dog.name = null;

        assertThatThrownBy(() -> Trip.of(execution, SCHEMA_REFLECTION).write(dog))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith("Dog.name: ");
        assertAgrees(
                Trip.of(execution, SCHEMA_REFLECTION, AVRO_REFLECTION_ALLOW_NULL), ReflectData.AllowNull.get(), dog);
    }

    static class Visit {
        UUID id = new UUID(1, 2);
        Instant at = Instant.ofEpochMilli(3);
        BigDecimal fee = new BigDecimal("4.5");
        List<LocalDate> days = List.of(LocalDate.EPOCH);
    }

    @Test
    void convertersMapTimesAndUuids() throws IOException {
        assertAgrees(
                Trip.of(execution, SCHEMA_REFLECTION, AVRO_USE_LOGICAL_TYPE_CONVERTERS),
                Logical.withConversions(new ReflectData()),
                new Visit());
    }

    static class Dated {
        Date at;
    }

    @Test
    void aClassThatReflectionWouldEmptyIsRefused() {
        assertThatThrownBy(() -> Trip.of(execution, SCHEMA_REFLECTION).write(new Dated()))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("Dated.at: reflection would write a java.util.Date as an empty record");
    }

    @Test
    void aFetchedSchemaDoesNotChooseTheClass() {
        assertThatThrownBy(() -> Trip.of(execution, SCHEMA_REFLECTION)
                        .read(new byte[] {2}, ReflectData.get().getSchema(Cat.class)))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("wireshift.reader.class");
    }
}
