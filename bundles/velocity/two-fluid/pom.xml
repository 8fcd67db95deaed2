<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.meniscus.velocity.twofluid</artifactId>
  <name>Meniscus two-fluid flow</name>

  <dependencies>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.geometry</artifactId>
    </dependency>
  </dependencies>
</project>
