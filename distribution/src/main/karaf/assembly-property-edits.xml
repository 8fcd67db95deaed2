<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <!-- Offline: bundles come from system/, never from the network or the user's Maven repository. -->
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.repositories</key>
      <value>${karaf.home.uri}${karaf.default.repository}@id=bundled@snapshots</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.localRepository</key>
      <value>${karaf.data}/m2</value>
    </edit>
    <edit>
      <file>config.properties</file>
      <operation>extend</operation>
      <key>org.osgi.framework.system.packages.extra</key>
      <value>jdk.incubator.vector</value>
    </edit>
    <!-- Else a container whose features fail would sit there without a shell. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.require.successful.features.boot</key>
      <value>true</value>
    </edit>
    <!-- Until logging is configured it prints to the terminal, such as Config Admin's harmless races at the start. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>org.ops4j.pax.logging.DefaultServiceLog.level</key>
      <value>FATAL</value>
    </edit>
  </edits>
</property-edits>
