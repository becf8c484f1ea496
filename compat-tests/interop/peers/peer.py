"""Writes and reads topics with Confluent's Python client. Peer.java describes the job and the answer."""

import base64
import json
import sys
from pathlib import Path
from typing import Any, Callable

from confluent_kafka import Consumer, Producer, TopicPartition
from confluent_kafka.schema_registry import (
    Schema,
    SchemaReference,
    SchemaRegistryClient,
    header_schema_id_serializer,
)
from confluent_kafka.schema_registry.avro import AvroDeserializer, AvroSerializer
from confluent_kafka.schema_registry.json_schema import JSONDeserializer, JSONSerializer
from confluent_kafka.schema_registry.protobuf import ProtobufDeserializer, ProtobufSerializer
from confluent_kafka.serialization import MessageField, SerializationContext
from google.protobuf import descriptor_pb2, descriptor_pool, json_format, message_factory

Json = dict[str, Any]

job: Json = json.load(sys.stdin)
registry = SchemaRegistryClient({"url": job["registry"]})


def schema_with_reference(topic: Json, schema_type: str) -> Schema:
    subject = topic["name"] + "-address"
    registered = registry.register_schema_full_response(
        subject, Schema(Path(topic["referenceFile"]).read_text(), schema_type)
    )
    reference = SchemaReference(topic["referenceName"], subject, registered.version or 1)
    return Schema(Path(topic["file"]).read_text(), schema_type, [reference])


def compiled_class() -> type:
    pool = descriptor_pool.DescriptorPool()
    for file in descriptor_pb2.FileDescriptorSet.FromString(base64.b64decode(job["descriptors"])).file:
        pool.Add(file)
    return message_factory.GetMessageClass(pool.FindMessageTypeByName("crm.Customer"))


def registered_class(topic: Json) -> type:
    """Builds the class from the registry alone. Imports that are no references are built into the client."""
    pool = descriptor_pool.DescriptorPool()

    def add_built_in(name: str) -> None:
        file = descriptor_pool.Default().FindFileByName(name)
        for dependency in file.dependencies:
            add_built_in(dependency.name)
        pool.AddSerializedFile(file.serialized_pb)

    def add(name: str, subject: str, version: int | str) -> None:
        schema = registry.get_version(subject, version, fmt="serialized").schema
        file = descriptor_pb2.FileDescriptorProto.FromString(base64.b64decode(schema.schema_str))
        file.name = name
        references = {reference.name: reference for reference in schema.references or []}
        for dependency in file.dependency:
            if dependency in references:
                add(dependency, references[dependency].subject, references[dependency].version)
            else:
                add_built_in(dependency)
        pool.Add(file)

    add("main.proto", topic["name"] + "-value", "latest")
    return message_factory.GetMessageClass(pool.FindFileByName("main.proto").message_types_by_name["Customer"])


def encoder(topic: Json) -> Callable[[Json, SerializationContext], bytes]:
    conf = {"schema.id.serializer": header_schema_id_serializer} if topic["header"] else {}
    if topic["format"] == "avro":
        return AvroSerializer(registry, schema_with_reference(topic, "AVRO"), conf=conf)
    if topic["format"] == "json":
        return JSONSerializer(schema_with_reference(topic, "JSON"), registry, conf=conf)
    customer = compiled_class()
    serializer = ProtobufSerializer(customer, registry, conf)
    return lambda value, context: serializer(json_format.ParseDict(value, customer()), context)


def decoder(topic: Json) -> Callable[[bytes, SerializationContext], Json]:
    if topic["format"] == "avro":
        return AvroDeserializer(registry)
    if topic["format"] == "json":
        return JSONDeserializer(None, schema_registry_client=registry)
    deserializer = ProtobufDeserializer(registered_class(topic), {}, registry)
    return lambda data, context: json_format.MessageToDict(
        deserializer(data, context), always_print_fields_with_no_presence=True
    )


def write(producer: Producer, topic: Json) -> None:
    encode = encoder(topic)
    for value in job["records"]:
        context = SerializationContext(topic["name"], MessageField.VALUE, [])
        data = encode(value, context)
        producer.produce(topic["name"], data, headers=context.headers)


def read(consumer: Consumer, topic: Json) -> list[Json]:
    decode = decoder(topic)
    consumer.assign([TopicPartition(topic["name"], 0, 0)])
    return [
        decode(message.value(), SerializationContext(topic["name"], MessageField.VALUE, message.headers()))
        for message in consumer.consume(len(job["records"]), timeout=60)
    ]


def main() -> None:
    producer = Producer({"bootstrap.servers": job["bootstrap"]})
    for topic in job["write"]:
        write(producer, topic)
    if producer.flush(60):
        sys.exit("some records were not delivered")
    consumer = Consumer({"bootstrap.servers": job["bootstrap"], "group.id": "python", "fetch.wait.max.ms": 20})
    json.dump({topic["name"]: read(consumer, topic) for topic in job["read"]}, sys.stdout)
    consumer.close()


main()
