<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.meniscus.xdmf</artifactId>
  <name>Meniscus XDMF reader</name>

  <dependencies>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.hdf5</artifactId>
    </dependency>
  </dependencies>
</project>
