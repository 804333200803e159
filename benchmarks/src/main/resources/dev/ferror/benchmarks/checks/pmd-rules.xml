<?xml version="1.0" encoding="UTF-8"?>
<ruleset name="io" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0">
  <description>PMD's rules about leaks and dropped results.</description>
  <rule ref="category/java/errorprone.xml/CloseResource">
    <properties>
      <!-- As a user would, name the helpers that close their argument in the generated methods. -->
      <property name="closeTargets" value="close,closeQuietly,finish,finishLogged,readAndClose"/>
    </properties>
  </rule>
  <rule ref="category/java/errorprone.xml/UnusedReturnValue"/>
</ruleset>
