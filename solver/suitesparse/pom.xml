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
    <javadoc.skip>false</javadoc.skip>
    <!-- A heap of fixed size, so that the process grows only if native memory leaks. -->
    <test.heap>-Xms256m -Xmx256m -XX:+AlwaysPreTouch</test.heap>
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

  <profiles>
    <profile>
      <id>binding</id>
      <activation>
        <os>
          <family>unix</family>
        </os>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>binding</id>
                <phase>process-classes</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>sh</executable>
                  <arguments>
                    <argument>src/main/native/build.sh</argument>
                    <argument>binding</argument>
                    <argument>${java.home}</argument>
                    <classpath/>
                    <argument>${project.build.directory}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
