<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>consumers</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <!-- Takes what the outer build has fetched from its folder, and only the rest from Central. -->
  <repositories>
    <repository>
      <id>cache</id>
      <url>${maven.cache}</url>
    </repository>
  </repositories>
  <pluginRepositories>
    <pluginRepository>
      <id>cache</id>
      <url>${maven.cache}</url>
    </pluginRepository>
  </pluginRepositories>
</project>
