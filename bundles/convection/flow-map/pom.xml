<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.meniscus.convection.flowmap</artifactId>
  <name>Meniscus flow-map convection</name>

  <properties>
    <argLine>${simd.options}</argLine>
    <tests.parallel>true</tests.parallel>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.fem</artifactId>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
