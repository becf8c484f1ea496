<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.wireshift</groupId>
    <artifactId>wireshift-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>wireshift-evolution</artifactId>
  <description>Compatibility rules.</description>

  <dependencies>
    <dependency>
      <groupId>io.wireshift</groupId>
      <artifactId>wireshift-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wireshift</groupId>
      <artifactId>wireshift-registry</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wireshift</groupId>
      <artifactId>wireshift-avro</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wireshift</groupId>
      <artifactId>wireshift-protobuf</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wireshift</groupId>
      <artifactId>wireshift-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
