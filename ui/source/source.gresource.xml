<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/source">
    <file>ibiscope-find-bar.ui</file>
    <file>ibiscope-source-pane.ui</file>
  </gresource>
</gresources>
