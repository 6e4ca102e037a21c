<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamsmith</groupId>
    <artifactId>beamsmith-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>beamsmith-notebook</artifactId>
  <name>Beamsmith notebook</name>
  <description>Tables, charts and the Jupyter kernel</description>

  <dependencies>
    <dependency>
      <groupId>org.beamsmith</groupId>
      <artifactId>beamsmith-design</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beamsmith</groupId>
      <artifactId>beamsmith-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.19</version>
    </dependency>
    <dependency>
      <groupId>de.rototor.pdfbox</groupId>
      <artifactId>graphics2d</artifactId>
      <version>3.0.5</version>
    </dependency>
    <dependency>
      <groupId>org.dflib.jjava</groupId>
      <artifactId>jjava-jupyter</artifactId>
      <version>1.0-a6</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
