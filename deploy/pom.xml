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
  <packaging>pom</packaging>
  <description>The job jar, container images, manifests and the local cluster.</description>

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

  <build>
    <plugins>
      <!-- The layout of a cluster: libraries in lib/, where natives load once, and the job beside it. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>lib</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>dev.scanwash</excludeGroupIds>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>job</id>
            <phase>package</phase>
            <goals><goal>unpack-dependencies</goal></goals>
            <configuration>
              <includeGroupIds>dev.scanwash</includeGroupIds>
              <overWriteReleases>true</overWriteReleases>
              <excludes>META-INF/**</excludes>
              <outputDirectory>${project.build.directory}/job</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>jar</goal></goals>
            <configuration>
              <classesDirectory>${project.build.directory}/job</classesDirectory>
              <classifier>job</classifier>
              <archive><manifest><mainClass>dev.scanwash.cli.StreamJob</mainClass></manifest></archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>scanwash</finalName>
  </build>
</project>
