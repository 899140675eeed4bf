<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- The window and its views. -->
  <gresource prefix="/org/marchfield/Marchfield">
    <file>style.css</file>
    <file>uncomposited.css</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file alias="ui/advice-bar.ui">advice-bar.ui</file>
    <file alias="ui/help.ui">help.ui</file>
    <file alias="ui/export-dialog.ui">export-dialog.ui</file>
    <file alias="ui/film-dialog.ui">film-dialog.ui</file>
    <file alias="ui/link-view.ui">link-view.ui</file>
    <file alias="ui/map-page.ui">map-page.ui</file>
    <file alias="ui/pulse-page.ui">pulse-page.ui</file>
    <file alias="ui/status-bar.ui">status-bar.ui</file>
    <file alias="ui/view-bar.ui">view-bar.ui</file>
    <file alias="ui/window.ui">window.ui</file>
  </gresource>
  <gresource prefix="/org/marchfield/Marchfield/icons/scalable/actions">
    <file alias="mf-colours-symbolic.svg">icons/mf-colours-symbolic.svg</file>
    <file alias="mf-slow-motion-symbolic.svg">icons/mf-slow-motion-symbolic.svg</file>
    <file alias="mf-transect-symbolic.svg">icons/mf-transect-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/marchfield/Marchfield/icons/scalable/apps">
    <file alias="org.marchfield.Marchfield.svg">icons/org.marchfield.Marchfield.svg</file>
  </gresource>

  <!-- The sidebar, files and lessons. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
    <file>gallery.ui</file>
    <file>gallery-card.ui</file>
    <file>gallery-shelf.ui</file>
    <file>lesson-bar.ui</file>
    <file>lesson-list.ui</file>
    <file>param-row.ui</file>
    <file>presenter.ui</file>
    <file>profile-cells.ui</file>
    <file>profile-editor.ui</file>
    <file>row-group.ui</file>
    <file>sidebar.ui</file>
    <file>text-dialog.ui</file>
  </gresource>

  <!-- The manual. Its pages are listed in src/ui/help.c. -->
  <gresource prefix="/org/marchfield/Marchfield/manual">
    <file compressed="true">using/guide.md</file>
    <file compressed="true">using/views.md</file>
    <file compressed="true">using/lessons.md</file>
    <file compressed="true">using/importing.md</file>
    <file compressed="true">using/levels.md</file>
    <file compressed="true">using/maps.md</file>
    <file compressed="true">using/pulses.md</file>
    <file compressed="true">using/exports.md</file>
    <file compressed="true">using/scenario.md</file>
    <file compressed="true">using/command-line.md</file>
    <file compressed="true">how/method.md</file>
    <file compressed="true">how/radio.md</file>
    <file compressed="true">how/sea-2d.md</file>
    <file compressed="true">how/sea-3d.md</file>
    <file compressed="true">how/exact.md</file>
    <file compressed="true">how/maps.md</file>
    <file compressed="true">how/pulses.md</file>
    <file compressed="true">how/validation.md</file>
    <file compressed="true">how/references.md</file>
  </gresource>

  <!-- Importing. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
    <file preprocess="xml-stripblanks">curve-view.ui</file>
    <file preprocess="xml-stripblanks">import-dialog.ui</file>
  </gresource>

  <!-- The teaching views. -->
  <gresource prefix="/org/marchfield/Marchfield/ui">
    <file>insight-panel.ui</file>
    <file>insight-topic.ui</file>
  </gresource>
</gresources>
