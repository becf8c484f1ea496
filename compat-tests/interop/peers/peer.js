// @ts-check
// Writes and reads topics with Confluent's JavaScript SerDes. Peer.java describes the job and the answer.
import { readFileSync } from "node:fs";
import { createFileRegistry, fromBinary, fromJson, toJson } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import confluent from "@confluentinc/schemaregistry";
import { Kafka, logLevel } from "kafkajs";

/** @typedef {{name: string, format: string, header: boolean, file: string, referenceName: string, referenceFile: string}} Topic */
/** @typedef {(value: any, headers: any) => Promise<any>} Codec */

/** @type {{bootstrap: string, registry: string, descriptors: string, records: any[], write: Topic[], read: Topic[]}} */
const job = JSON.parse(readFileSync(0, "utf8"));
const registry = new confluent.SchemaRegistryClient({ baseURLs: [job.registry] });
const kafka = new Kafka({ brokers: [job.bootstrap], logLevel: logLevel.NOTHING });
const VALUE = confluent.SerdeType.VALUE;

/** @type {(topic: Topic, schemaType: string) => Promise<void>} */
async function registerWithReference(topic, schemaType) {
  const subject = `${topic.name}-address`;
  await registry.register(subject, { schemaType, schema: readFileSync(topic.referenceFile, "utf8") });
  const references = [{ name: topic.referenceName, subject, version: 1 }];
  await registry.register(`${topic.name}-value`, { schemaType, schema: readFileSync(topic.file, "utf8"), references });
}

/** @type {(topic: Topic) => Promise<Codec>} */
async function encoder(topic) {
  const frame = topic.header ? { schemaIdSerializer: confluent.HeaderSchemaIdSerializer } : {};
  if (topic.format === "protobuf") {
    const files = createFileRegistry(fromBinary(FileDescriptorSetSchema, Buffer.from(job.descriptors, "base64")));
    const customer = /** @type {any} */ (files.getMessage("crm.Customer"));
    const serializer = new confluent.ProtobufSerializer(registry, VALUE, { ...frame, autoRegisterSchemas: true });
    serializer.registry.add(customer);
    return (value, headers) => serializer.serialize(topic.name, fromJson(customer, value), headers);
  }
  await registerWithReference(topic, topic.format.toUpperCase());
  const serializer =
    topic.format === "avro"
      ? new confluent.AvroSerializer(registry, VALUE, { ...frame, useLatestVersion: true })
      : new confluent.JsonSerializer(registry, VALUE, { ...frame, useLatestVersion: true, validate: true });
  return (value, headers) => serializer.serialize(topic.name, value, headers);
}

/** @type {(topic: Topic) => Codec} */
function decoder(topic) {
  if (topic.format === "protobuf") {
    const deserializer = new confluent.ProtobufDeserializer(registry, VALUE, {});
    return async (data, headers) => {
      const message = await deserializer.deserialize(topic.name, data, headers);
      const type = /** @type {any} */ (deserializer.fileRegistry.getMessage(message.$typeName));
      return toJson(type, message, { alwaysEmitImplicit: true });
    };
  }
  const deserializer =
    topic.format === "avro"
      ? new confluent.AvroDeserializer(registry, VALUE, {})
      : new confluent.JsonDeserializer(registry, VALUE, { validate: true, keywords: ["x-wireshift"] });
  return (data, headers) => deserializer.deserialize(topic.name, data, headers);
}

/** @type {() => Promise<void>} */
async function write() {
  const producer = kafka.producer();
  await producer.connect();
  for (const topic of job.write) {
    const encode = await encoder(topic);
    for (const record of job.records) {
      const headers = {};
      await producer.send({ topic: topic.name, messages: [{ value: await encode(record, headers), headers }] });
    }
  }
  await producer.disconnect();
}

/** @type {() => Promise<Record<string, any[]>>} */
async function read() {
  const consumer = kafka.consumer({ groupId: job.read[0].name, maxWaitTimeInMs: 20 });
  await consumer.connect();
  await consumer.subscribe({ topics: job.read.map((topic) => topic.name), fromBeginning: true });
  /** @type {import("kafkajs").EachMessagePayload[]} */
  const fetched = [];
  await new Promise((done) =>
    consumer.run({
      eachMessage: async (payload) => {
        if (fetched.push(payload) === job.read.length * job.records.length) done(undefined);
      },
    }),
  );
  await consumer.disconnect();
  /** @type {Record<string, any[]>} */
  const values = {};
  for (const topic of job.read) {
    const decode = decoder(topic);
    values[topic.name] = [];
    for (const { message } of fetched.filter((payload) => payload.topic === topic.name)) {
      values[topic.name].push(await decode(message.value, message.headers));
    }
  }
  return values;
}

await write();
process.stdout.write(JSON.stringify(job.read.length ? await read() : {}), () => process.exit(0));
