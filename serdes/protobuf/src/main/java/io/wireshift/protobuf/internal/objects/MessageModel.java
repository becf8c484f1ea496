package io.wireshift.protobuf.internal.objects;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Protobuf's generated and dynamic messages. */
public final class MessageModel implements ObjectModel {
    @Override
    public boolean accepts(Class<?> type, ObjectSettings settings) {
        return Message.class.isAssignableFrom(type);
    }

    @Override
    public Object typeOf(Object object) {
        return object instanceof DynamicMessage message ? message.getDescriptorForType() : object.getClass();
    }

    @Override
    public Object contentOf(Object object) {
        if (!(object instanceof DynamicMessage message)) {
            return object.getClass();
        }
        Descriptor type = message.getDescriptorForType();
        return List.of(type.getFullName(), DescriptorSchemas.contentOf(type.getFile()));
    }

    @Override
    public Binding bindObject(Object object, ObjectSettings settings) {
        return bind(((Message) object).getDefaultInstanceForType(), settings);
    }

    @Override
    public Binding bindClass(Class<?> type, Schema schema, ObjectSettings settings) {
        return type == DynamicMessage.class || Modifier.isAbstract(type.getModifiers())
                ? dynamic(schema.derive(MessageBinding.FORMAT), settings)
                : bind(GeneratedClasses.defaultInstance(type), settings);
    }

    @Override
    public @Nullable Binding bindDefault(Schema schema, ObjectSettings settings) {
        if (!(schema.parsed() instanceof ProtoSchema parsed)) {
            return null;
        }
        return settings.has(ObjectSettings.Flag.DERIVE_TYPE)
                ? bind(GeneratedClasses.find(parsed.descriptor(), settings.loader()), settings)
                : dynamic(schema, settings);
    }

    private static Binding bind(Message prototype, ObjectSettings settings) {
        Schema schema = DescriptorSchemas.of(
                prototype.getDescriptorForType(), settings.has(ObjectSettings.Flag.LIST_KNOWN_TYPES));
        return new MessageBinding(
                schema, prototype.getParserForType(), settings.limits().depth());
    }

    private static Binding dynamic(Schema schema, ObjectSettings settings) {
        Message prototype = DynamicMessage.getDefaultInstance(((ProtoSchema) schema.parsed()).descriptor());
        return new MessageBinding(
                schema, prototype.getParserForType(), settings.limits().depth());
    }
}
