<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.footpoint</groupId>
    <artifactId>footpoint-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>footpoint-cli</artifactId>
  <description>The footpoint command.</description>

  <properties>
    <module.name>org.footpoint.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.footpoint</groupId>
      <artifactId>footpoint-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.footpoint</groupId>
      <artifactId>footpoint-suitesparse</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
  </dependencies>
</project>
