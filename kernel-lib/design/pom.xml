<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamsmith</groupId>
    <artifactId>beamsmith-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>beamsmith-design</artifactId>
  <name>Beamsmith design</name>
  <description>Design of any array to a mask</description>

  <dependencies>
    <dependency>
      <groupId>org.beamsmith</groupId>
      <artifactId>beamsmith-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
