<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.coterie</groupId>
    <artifactId>coterie-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>coterie-cli</artifactId>
  <description>The coterie command and its distribution archive.</description>

  <dependencies>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-solver-worker</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-api</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>

    <dependency>
      <groupId>dev.coterie</groupId>
      <artifactId>coterie-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit6</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
