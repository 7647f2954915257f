<?xml version="1.0" encoding="UTF-8"?>
<!-- The peers that the benchmarks compare with. Lockstress itself does not depend on Lincheck. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.lockstress</groupId>
  <artifactId>lockstress-benchmarks</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>org.openjdk.jcstress</groupId><artifactId>jcstress-core</artifactId><version>0.16</version></dependency>
    <dependency><groupId>org.jetbrains.lincheck</groupId><artifactId>lincheck</artifactId><version>3.7</version></dependency>
  </dependencies>
</project>
