<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meniscus</groupId>
    <artifactId>meniscus</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>itests</artifactId>
  <packaging>pom</packaging>
  <name>Meniscus integration tests</name>

  <modules>
    <module>verification</module>
    <module>felix</module>
    <module>cli</module>
    <module>karaf</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.meniscus</groupId>
      <artifactId>launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- With the default channel, a container that has wrapped standard input stalls the exit for 30 s. -->
          <forkNode implementation="org.apache.maven.plugin.surefire.extensions.SurefireForkNodeFactory"/>
          <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
          <systemPropertyVariables>
            <meniscus.checkout>${project.basedir}/../..</meniscus.checkout>
            <meniscus.version>${project.version}</meniscus.version>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
