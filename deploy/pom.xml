<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.scanwash</groupId>
    <artifactId>scanwash</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>scanwash-deploy</artifactId>
  <description>The distribution archive, container images, manifests and the local cluster.</description>

  <dependencies>
    <dependency>
      <groupId>dev.scanwash</groupId>
      <artifactId>scanwash-pipelines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-metrics-prometheus</artifactId>
      <version>2.0.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
