<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.scrubjay</groupId>
    <artifactId>scrubjay-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>scrubjay-rtl</artifactId>
  <name>Scrubjay RTL</name>
  <description>Tests Verilog memory controllers under Verilator.</description>

  <properties>
    <module.name>dev.scrubjay.rtl</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.scrubjay</groupId>
      <artifactId>scrubjay-memory</artifactId>
    </dependency>
  </dependencies>
</project>
