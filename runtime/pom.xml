<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ferror</groupId>
    <artifactId>ferror-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>ferror-runtime</artifactId>
  <name>Ferror runtime</name>
  <description>Annotations, sticky-error I/O and fault injection.</description>

  <properties>
    <maven.compiler.release>11</maven.compiler.release>
    <!-- No dependencies, so no JSpecify. -->
    <errorprone.main.flags>-Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.ferror</errorprone.main.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
