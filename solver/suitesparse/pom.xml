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

  <artifactId>footpoint-suitesparse</artifactId>
  <description>The SPQR and CHOLMOD backends, over the installed SuiteSparse.</description>

  <properties>
    <module.name>org.footpoint.suitesparse</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.footpoint</groupId>
      <artifactId>footpoint-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
    </dependency>
  </dependencies>
</project>
