<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tristim</groupId>
    <artifactId>tristim-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tristim-press</artifactId>
  <description>A press's model, and the profiles, recipes and checks that are made from it. Not an API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tristim</groupId>
      <artifactId>tristim-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tristim</groupId>
      <artifactId>tristim-job</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tristim</groupId>
      <artifactId>tristim-measure</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tristim</groupId>
      <artifactId>tristim-engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
