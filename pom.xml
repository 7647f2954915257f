<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.lockstress</groupId>
  <artifactId>lockstress</artifactId>
  <version>0.1.0</version>
  <name>Lockstress</name>
  <description>Stress-tests and model-checks locks and jcstress tests.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The quick build keeps its own classes, so that it never lets unlinted ones pass as current. -->
    <flavour>checked</flavour>
    <!-- The launcher needs only the runnable jar, and sets this to none. -->
    <library.phase>package</library.phase>
    <jcstress.version>0.16</jcstress.version>
    <jmh.version>1.37</jmh.version>
    <asm.version>9.11.1</asm.version>
    <jackson.version>2.23.0</jackson.version>
    <elk.version>0.12.1</elk.version>
    <formatter.version>1.28.0</formatter.version>
    <errorprone.flags>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/generated-.*</errorprone.flags>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.5</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.openjdk.jcstress</groupId><artifactId>jcstress-core</artifactId><version>${jcstress.version}</version></dependency>
    <!-- FindingsAssert extends its class. Byte Buddy serves only soft assertions, which it does not use. -->
    <dependency>
      <groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version>
      <exclusions><exclusion><groupId>net.bytebuddy</groupId><artifactId>byte-buddy</artifactId></exclusion></exclusions>
    </dependency>

    <!-- These are inside our jars, so nobody inherits them. Each needs a line in THIRD-PARTY.txt. -->
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId><version>3.20.0</version><optional>true</optional></dependency>
    <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-commons</artifactId><version>${asm.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-analysis</artifactId><version>${asm.version}</version><optional>true</optional></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version><optional>true</optional></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>${jackson.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.yaml</groupId><artifactId>snakeyaml</artifactId><version>2.5</version><optional>true</optional></dependency>
    <dependency><groupId>com.j2html</groupId><artifactId>j2html</artifactId><version>1.6.0</version><optional>true</optional></dependency>
    <dependency><groupId>org.eclipse.elk</groupId><artifactId>org.eclipse.elk.alg.layered</artifactId><version>${elk.version}</version><optional>true</optional></dependency>
    <!-- ELK needs this at run time, and does not declare it. -->
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase.lib</artifactId><version>2.36.0</version><scope>runtime</scope><optional>true</optional></dependency>
    <dependency><groupId>it.unimi.dsi</groupId><artifactId>fastutil-core</artifactId><version>8.5.18</version><optional>true</optional></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.15.0</version><optional>true</optional></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><optional>true</optional></dependency>

    <!-- Only the annotation needs it, and whoever uses that has a JUnit of their own. -->
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter-api</artifactId><scope>provided</scope></dependency>

    <dependency><groupId>org.junit.platform</groupId><artifactId>junit-platform-testkit</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.seleniumhq.selenium</groupId><artifactId>selenium-chrome-driver</artifactId><version>4.53.0</version><scope>test</scope></dependency>
    <!-- Released libraries, as subjects. -->
    <dependency><groupId>org.jctools</groupId><artifactId>jctools-core</artifactId><version>4.0.5</version><scope>test</scope></dependency>
    <dependency><groupId>org.agrona</groupId><artifactId>agrona</artifactId><version>1.21.2</version><scope>test</scope></dependency>
    <dependency><groupId>com.networknt</groupId><artifactId>json-schema-validator</artifactId><version>2.0.8</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <outputDirectory>${project.build.directory}/classes-${flavour}</outputDirectory>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src/main/templates</directory><filtering>true</filtering></resource>
      <resource><directory>tests-catalog</directory><targetPath>io/lockstress/catalog</targetPath></resource>
      <!-- Reports and exported projects show these sources. -->
      <resource>
        <directory>src/main/java</directory>
        <includes><include>io/lockstress/algorithms/**</include><include>io/lockstress/scenarios/**</include><include>io/lockstress/kinds/**</include></includes>
        <targetPath>io/lockstress/sources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <generatedSourcesDirectory>${project.build.directory}/generated-${flavour}</generatedSourcesDirectory>
          <!-- Inline concatenation spares every short-lived fork the bootstrap of invokedynamic. -->
          <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
          <annotationProcessorPaths>
            <path><groupId>org.openjdk.jcstress</groupId><artifactId>jcstress-core</artifactId><version>${jcstress.version}</version></path>
            <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <outputDirectory>${project.build.directory}/library</outputDirectory>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <!-- A subject of MocksTest. On the tests' own class path it would change every other search. -->
            <id>mockito</id>
            <phase>generate-test-resources</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <skip>${maven.test.skip}</skip>
              <outputDirectory>${project.build.directory}/mockito</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>org.mockito</groupId><artifactId>mockito-core</artifactId><version>5.18.0</version></artifactItem>
                <artifactItem><groupId>net.bytebuddy</groupId><artifactId>byte-buddy</artifactId><version>1.17.5</version></artifactItem>
                <artifactItem><groupId>org.objenesis</groupId><artifactId>objenesis</artifactId><version>3.3</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <!-- Gives the notices of each bundled library a folder, where they overwrite no other's. -->
            <id>notices</id>
            <phase>prepare-package</phase>
            <goals><goal>unpack-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>org.assertj</excludeGroupIds>
              <includes>LICENSE*,THIRD*,about*.html,META-INF/*LICENSE*,META-INF/NOTICE*</includes>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <stripVersion>true</stripVersion>
              <stripType>true</stripType>
              <fileMappers><mapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/></fileMappers>
              <overWriteReleases>true</overWriteReleases>
              <outputDirectory>${project.build.outputDirectory}/META-INF/third-party</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <configuration>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <!-- A subject may use another version of any of these, and must get its own. -->
          <relocations>
            <relocation><pattern>org.objectweb.asm</pattern><shadedPattern>io.lockstress.bundled.asm</shadedPattern></relocation>
            <relocation><pattern>com.fasterxml.jackson</pattern><shadedPattern>io.lockstress.bundled.jackson</shadedPattern></relocation>
            <relocation><pattern>org.yaml.snakeyaml</pattern><shadedPattern>io.lockstress.bundled.snakeyaml</shadedPattern></relocation>
            <relocation><pattern>j2html</pattern><shadedPattern>io.lockstress.bundled.j2html</shadedPattern></relocation>
            <relocation><pattern>it.unimi.dsi.fastutil</pattern><shadedPattern>io.lockstress.bundled.fastutil</shadedPattern></relocation>
            <relocation><pattern>org.apache.commons</pattern><shadedPattern>io.lockstress.bundled.commons</shadedPattern></relocation>
            <relocation><pattern>com.google.common</pattern><shadedPattern>io.lockstress.bundled.guava</shadedPattern></relocation>
            <relocation><pattern>picocli.CommandLine</pattern><shadedPattern>io.lockstress.bundled.picocli.CommandLine</shadedPattern></relocation>
            <relocation><pattern>picocli.AutoComplete</pattern><shadedPattern>io.lockstress.bundled.picocli.AutoComplete</shadedPattern></relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>META-INF/*.SF</exclude><exclude>META-INF/*.RSA</exclude><exclude>META-INF/*.DSA</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude><exclude>**/module-info.class</exclude><exclude>META-INF/versions/**</exclude>
                <exclude>LICENSE*</exclude><exclude>THIRD*</exclude><exclude>about*</exclude>
                <exclude>META-INF/*LICENSE*</exclude><exclude>META-INF/NOTICE*</exclude><exclude>META-INF/TestList</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
        <executions>
          <execution>
            <id>runnable</id>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/lockstress.jar</outputFile>
              <artifactSet><excludes><exclude>org.assertj:*</exclude></excludes></artifactSet>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.lockstress.cli.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
          <execution>
            <!-- The installed library has no command line, benchmarks or diagrams. -->
            <id>library</id>
            <phase>${library.phase}</phase>
            <goals><goal>shade</goal></goals>
            <configuration>
              <artifactSet>
                <includes>
                  <include>org.ow2.asm:*</include><include>com.fasterxml.jackson.core:*</include><include>org.yaml:*</include><include>com.j2html:*</include>
                  <include>it.unimi.dsi:*</include><include>org.apache.commons:commons-text</include><include>org.apache.commons:commons-lang3</include>
                </includes>
              </artifactSet>
              <filters combine.children="append">
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>io/lockstress/cli/**</exclude><exclude>io/lockstress/bench/**</exclude>
                    <exclude>META-INF/BenchmarkList</exclude><exclude>META-INF/CompilerHints</exclude><exclude>META-INF/services/**</exclude>
                    <exclude>%regex[META-INF/third-party/(?!asm|libffi|j2html|jackson|commons-(text|lang3)).+/.*]</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries><Automatic-Module-Name>io.lockstress</Automatic-Module-Name></manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <configuration><outputDirectory>${project.build.directory}/library</outputDirectory><excludeResources>true</excludeResources></configuration>
        <executions><execution><phase>${library.phase}</phase><goals><goal>jar-no-fork</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <jarOutputDirectory>${project.build.directory}/library</jarOutputDirectory>
          <sourceFileIncludes>
            <include>io/lockstress/api/*.java</include><include>io/lockstress/junit/*.java</include>
            <include>io/lockstress/results/*.java</include>
          </sourceFileIncludes>
          <!-- It reads the sources that the API uses, and those name this module. -->
          <additionalOptions>--add-modules jdk.management</additionalOptions>
          <doclint>all,-missing</doclint>
          <quiet>true</quiet>
        </configuration>
        <executions><execution><phase>${library.phase}</phase><goals><goal>jar</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <!-- The launcher's collector and compiler settings, which leave more of the cores to the tests. -->
        <configuration>
          <argLine>
            -XX:+UseSerialGC -Xmn256m -XX:MaxInlineLevel=4 -XX:FreqInlineSize=100 -XX:InlineSmallCode=700
            -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
          </argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <!-- Only a test that asks for it runs beside another. -->
          <systemPropertyVariables><junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled></systemPropertyVariables>
        </configuration>
        <executions><execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes><include>src/*/java/**/*.java</include><include>scripts/**/*.java</include><include>docs/examples/**/*.java</include></includes>
            <googleJavaFormat><version>${formatter.version}</version><reflowLongStrings>true</reflowLongStrings></googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>quick</id>
      <activation><property><name>quick</name></property></activation>
      <properties><flavour>quick</flavour></properties>
    </profile>
    <profile>
      <!-- Tests that sample need every core to themselves. Those of the explorer can run two at a time. -->
      <id>every-test</id>
      <activation><property><name>!test</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <excludes><exclude>**/explore/**</exclude><exclude>**/vm/**</exclude><exclude>**/VerdictCasesTest*</exclude><exclude>**/*$*</exclude></excludes>
                </configuration>
              </execution>
              <execution>
                <id>explorer</id>
                <goals><goal>test</goal></goals>
                <configuration>
                  <includes><include>**/explore/**/*Test.java</include><include>**/vm/**/*Test.java</include><include>**/VerdictCasesTest.java</include></includes>
                  <forkCount>2</forkCount>
                  <!-- The longest come late in the alphabet, and should not be left to run alone. -->
                  <runOrder>reversealphabetical</runOrder>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- No release of the formatter runs on both JDK 17 and JDK 25. -->
      <id>newer-jdk</id>
      <activation><jdk>[21,)</jdk></activation>
      <properties><formatter.version>1.30.0</formatter.version></properties>
    </profile>
    <profile>
      <id>lint</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>-Xlint:rawtypes,unchecked</arg><arg>-Xmaxerrs</arg><arg>500</arg><arg>-Xmaxwarns</arg><arg>500</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.lockstress</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.flags} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.lockstress</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
