<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.marchfield.Marchfield" path="/org/marchfield/Marchfield/">
    <key name="width" type="i">
      <range min="1" max="32767"/>
      <default>1280</default>
    </key>
    <key name="height" type="i">
      <range min="1" max="32767"/>
      <default>780</default>
    </key>
    <key name="maximised" type="b">
      <default>false</default>
    </key>
    <key name="sidebar" type="b">
      <default>true</default>
    </key>
    <!-- The teaching view beside the field, or 'none'. -->
    <key name="insight" type="s">
      <default>'none'</default>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
    </key>
    <key name="colour-map" type="s">
      <default>'tide'</default>
    </key>

    <!-- The last export: its size in pixels, its shade and its file's URI. -->
    <key name="export-width" type="i">
      <range min="200" max="8192"/>
      <default>1600</default>
    </key>
    <key name="export-height" type="i">
      <range min="200" max="8192"/>
      <default>1000</default>
    </key>
    <key name="export-dark" type="b">
      <default>false</default>
    </key>
    <key name="export-file" type="s">
      <default>''</default>
    </key>
  </schema>
</schemalist>
