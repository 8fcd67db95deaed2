<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.meniscus.casefile</artifactId>
  <name>Meniscus case file</name>

  <dependencies>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.formula</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <!-- Not a bundle, so bnd.bnd copies it in. -->
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
