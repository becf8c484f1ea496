package io.wireshift.conformance.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Execution;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"INTERPRETED", "COMPILED"})
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "JavaUtilDate"})
class JacksonClassesTest {
    private static final ObjectMapper JACKSON = new ObjectMapper();

    private final Plain plain;

    JacksonClassesTest(Execution execution) {
        plain = new Plain(execution);
    }

    /** Both write the same text, and both read the same object from it. */
    private void assertAsJackson(Object object) throws IOException {
        String text = JACKSON.writeValueAsString(object);
        assertThat(plain.json(object)).isEqualTo(text);
        for (String format : List.of("json", "avro", "protobuf")) {
            assertThat(plain.copy(object, format, object.getClass()))
                    .as(format)
                    .usingRecursiveComparison()
                    .isEqualTo(JACKSON.readValue(text, object.getClass()));
        }
    }

    enum Level {
        @JsonProperty("very-low")
        LOW,
        HIGH
    }

    record Email(@JsonValue String address) {
        @JsonCreator
        Email {}
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonIgnoreProperties("internal_note")
    @JsonPropertyOrder("age")
    public static class User {
        public String firstName = "Ann";
        public String internalNote = "n";
        public transient int cache = 1;
        private int notShown = 2;
        private boolean active;
        public short age = 30;
        public Level level = Level.LOW;
        public Email email = new Email("a@example.org");
        public Date joined = new Date(5);
        public JsonNode extra = JACKSON.createObjectNode().put("a", 1);

        @JsonProperty("ID")
        private long id = 7;

        @JsonIgnore
        public String password = "p";

        @JsonInclude(JsonInclude.Include.NON_NULL)
        public String nickname;

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        public List<String> tags = new ArrayList<>();

        public boolean isActive() {
            return active;
        }

        public void setActive(boolean value) {
            active = value;
        }

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public String getGreeting() {
            return "Hi " + firstName;
        }
    }

    @Test
    void aBeanHasTheMembersThatJacksonWrites() throws IOException {
        User user = new User();
        assertAsJackson(user);
        user.setActive(true);
        user.firstName = null;
        user.id = 8;
        user.nickname = "A";
        user.tags.add("t");
        assertAsJackson(user);
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public static final class Money {
        private final String currency;
        private final BigDecimal amount;
        public String memo;

        private Money(String currency, BigDecimal amount) {
            this.currency = currency;
            this.amount = amount;
        }

        @JsonCreator
        static Money of(@JsonProperty("amount") BigDecimal amount, @JsonProperty("currency") String currency) {
            return new Money(currency, amount);
        }

        public String getCurrency() {
            return currency;
        }

        public BigDecimal getAmount() {
            return amount;
        }
    }

    record Entry(
            @JsonProperty("sum") Money money, @JsonIgnore int scratch) {
        public boolean isCredit() {
            return money.getAmount().signum() > 0;
        }
    }

    @Test
    void creatorsMakeImmutableObjects() throws IOException {
        Money money = Money.of(new BigDecimal("1.50"), null);
        money.memo = "m";
        assertAsJackson(money);
        Entry entry = new Entry(money, 3);
        assertThat(plain.json(entry)).isEqualTo(JACKSON.writeValueAsString(entry));
        assertThat(plain.copy(entry, "avro", Entry.class))
                .usingRecursiveComparison()
                .isEqualTo(new Entry(money, 0));
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Opened.class, name = "opened"),
        @JsonSubTypes.Type(value = Closed.class, name = "closed")
    })
    interface Event {}

    record Opened(int id) implements Event {}

    record Closed(int id) implements Event {}

    record Log(List<Event> events) {}

    @Test
    void subtypesCarryTheirName() throws IOException {
        assertAsJackson(new Log(List.of(new Opened(1), new Closed(1))));
        assertAsJackson(new Opened(1));
        assertThat(plain.copy(new Opened(2), "json", Event.class)).isEqualTo(new Opened(2));
    }

    record Before(String name, String secret) {}

    public static class After {
        @JsonAlias("name")
        public String title;

        @JsonProperty(defaultValue = "3")
        public int retries;

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        public String secret;
    }

    @Test
    void aliasesDefaultsAndWriteOnlyMembersAreRead() {
        After after = plain.copy(new Before("n", "s"), "avro", After.class);

        assertThat(List.of(after.title, after.retries, after.secret)).isEqualTo(List.of("n", 3, "s"));
        assertThat(plain.json(after)).isEqualTo("{\"title\":\"n\",\"retries\":3}");
    }

    public static class Computed {
        Computed(int unnamed) {}

        public int getZ() {
            return 1;
        }

        public int getM() {
            return 2;
        }

        public int getA() {
            return 3;
        }
    }

    @Test
    void aClassOfGettersIsWrittenInAFixedOrderButNotRead() {
        assertThat(plain.json(new Computed(0))).isEqualTo("{\"a\":3,\"m\":2,\"z\":1}");
        assertThatThrownBy(() -> plain.copy(new Computed(0), "json", Computed.class))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("Computed.a: it cannot be set")
                .hasMessageContaining("Computed: it cannot be made");
    }

    record Formatted(@JsonFormat(pattern = "yyyy") Date at) {}

    public static class Loose {
        @JsonAnyGetter
        public Map<String, String> rest() {
            return Map.of();
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    record Classy(int n) {}

    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    record Sparse(int n) {}

    record Untold(@JsonProperty("f") PlainClassesTest.Figure figure) {}

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        Map.of(
                        new Formatted(null), "Formatted.at: @JsonFormat cannot be honoured",
                        new Loose(), "Loose.rest: @JsonAnyGetter",
                        new Classy(1), "Classy: @JsonTypeInfo",
                        new Sparse(1), "Sparse.n: @JsonInclude",
                        new Untold(null), "Untold.figure: Jackson would write nothing that tells")
                .forEach((object, message) -> assertThatThrownBy(() -> Plain.schema(object))
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContaining(message));
    }
}
