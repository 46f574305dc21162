<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/grid">
    <file>grid-editor.ui</file>
    <file>grid-link.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
