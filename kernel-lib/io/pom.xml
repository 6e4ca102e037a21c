<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamsmith</groupId>
    <artifactId>beamsmith-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>beamsmith-io</artifactId>
  <name>Beamsmith io</name>
  <description>Reading and writing users' files</description>

  <dependencies>
    <dependency>
      <groupId>org.beamsmith</groupId>
      <artifactId>beamsmith-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tech.tablesaw</groupId>
      <artifactId>tablesaw-core</artifactId>
      <version>0.44.4</version>
    </dependency>
  </dependencies>
</project>
