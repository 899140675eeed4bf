<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- The window and its views. -->
  <gresource prefix="/org/marchfield/Marchfield">
    <file>style.css</file>
  </gresource>

  <!-- The sidebar, files and lessons. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
  </gresource>

  <!-- Importing. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
  </gresource>

  <!-- The teaching views. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
    <file>insight-panel.ui</file>
    <file>insight-topic.ui</file>
  </gresource>
</gresources>
