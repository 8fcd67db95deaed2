<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.meniscus.redistance.eikonal</artifactId>
  <name>Meniscus eikonal redistancing</name>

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
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.volume.sharp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>org.meniscus.space.nurbs</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
