<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/grid">
    <file>grid-bus.ui</file>
    <file>grid-completion.ui</file>
    <file>grid-delete.ui</file>
    <file>grid-editor.ui</file>
    <file>grid-import-line.ui</file>
    <file>grid-import.ui</file>
    <file>grid-link.ui</file>
    <file>ibiscope-grid-bar.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
