package io.wireshift.avro.internal.objects;

import static io.wireshift.internal.objects.ObjectSettings.Flag.SPECIFIC_AVRO_READER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Execution;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.util.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import shipping.Parcel;
import shipping.Seal;
import shipping.Size;
import shipping.Stop;

@ParameterizedClass
@EnumSource(names = {"INTERPRETED", "COMPILED"})
class GeneratedObjectsTest {
    private static final AtomicBoolean INITIALISED = new AtomicBoolean();

    private final Trip trip;

    GeneratedObjectsTest(Execution execution) {
        trip = Trip.of(execution, SPECIFIC_AVRO_READER);
    }

    private static Parcel parcel(Object extra) {
        return new Parcel(
                new UUID(3, 4),
                "label",
                new Utf8("note"),
                new BigDecimal("12.50"),
                Instant.ofEpochSecond(5, 6),
                Instant.ofEpochMilli(-7),
                List.of(LocalDate.of(2024, 2, 29)),
                Size.default$,
                new Seal(new byte[] {8, 9}),
                ByteBuffer.wrap(new byte[] {1}),
                new BigDecimal("0.250"),
                Map.of(new Utf8("first"), new Stop(1, new Stop(2, null))),
                extra);
    }

    @Test
    void aGeneratedRecordGivesApacheAvrosBytesAndComesBack() throws IOException {
        for (Object extra : Arrays.asList(1, null, Size.LARGE, new Stop(3, null), 0.5)) {
            Parcel parcel = parcel(extra);
            byte[] bytes = Trip.reference(new SpecificDatumWriter<>(Parcel.SCHEMA$, parcel.getSpecificData()), parcel);

            assertThat(trip.write(parcel)).isEqualTo(bytes);
            Parcel back = (Parcel) trip.read(bytes, Parcel.SCHEMA$);
            for (Schema.Field field : Parcel.SCHEMA$.getFields()) {
                assertThat(back.get(field.pos())).as(field.name()).isEqualTo(parcel.get(field.pos()));
            }
        }
    }

    @Test
    void aSubclassOfAGeneratedClassIsAskedForItsValues() {
        Stop late = new Stop(1, null) {
            @Override
            public Object get(int field) {
                return field == 0 ? 9 : super.get(field);
            }
        };

        assertThat(trip.write(new Stop(3, late))).isEqualTo(trip.write(new Stop(3, new Stop(9, null))));
    }

    @Test
    void theClassThatIsAskedForReadsAnOlderSchemaOfAnotherName() {
        Schema old = Trip.parse("{'type':'record','name':'Halt','fields':[{'name':'minutes','type':'int'}]}");

        assertThat(trip.read(new byte[] {6}, old, Stop.class)).isEqualTo(new Stop(3, null));
    }

    @Test
    void aUnionOfEventsGivesEachItsClass() {
        Schema union = Schema.createUnion(Size.SCHEMA$, Stop.SCHEMA$);

        assertThat(trip.read(new byte[] {0, 2}, union)).isEqualTo(Size.LARGE);
        assertThat(trip.read(new byte[] {2, 6, 0}, union)).isEqualTo(new Stop(3, null));
    }

    @Test
    void withoutTheSettingARecordIsGenericAndAFetchedJavaClassIsIgnored() {
        Object read = Trip.of(trip.execution()).read(trip.write(parcel(1)), Parcel.SCHEMA$);

        assertThat(read).isInstanceOf(GenericData.Record.class);
        assertThat(((GenericRecord) read).get("weight")).isEqualTo(new Utf8("0.250"));
        assertThat(trip.read(
                        new byte[] {2, 2, '1', 0},
                        Trip.parse("{'type':'array','items':{'type':'string','java-class':'java.math.BigDecimal'}}")))
                .isEqualTo(List.of(new Utf8("1")));
    }

    static final class NotGenerated {
        static {
            INITIALISED.set(true);
        }

        private NotGenerated() {}
    }

    @Test
    void aClassThatIsNotGeneratedIsRefusedBeforeItIsInitialised() {
        Schema named = new Schema.Parser(org.apache.avro.NameValidator.NO_VALIDATION)
                .parse("{\"type\":\"record\",\"name\":\"" + NotGenerated.class.getName() + "\",\"fields\":[]}");

        assertThatThrownBy(() -> Generated.readerSchema(named, getClass().getClassLoader()))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("did not generate");
        assertThat(INITIALISED).isFalse();
        assertThatThrownBy(() -> trip.read(new byte[0], Trip.parse("{'type':'record','name':'a.Gone','fields':[]}")))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("a.Gone, which is not on the class path");
    }

    @Test
    void aFaultInAGeneratedRecordHasItsPath() {
        Parcel parcel = parcel(1);
        parcel.setPrice(new BigDecimal("0.001"));

        assertThatThrownBy(() -> trip.write(parcel))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith("Parcel.price: ");
        assertThatThrownBy(() -> trip.write(new Parcel()))
                .hasMessage("Parcel.id: expected a java.util.UUID but found null");
    }
}
