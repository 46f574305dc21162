<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/plot">
    <file>ibiscope-plot.ui</file>
    <file>ibiscope-plot-canvas.ui</file>
    <file>plot-help.ui</file>
  </gresource>
  <gresource prefix="/org/ibiscope/Ibiscope/icons/scalable/actions">
    <file>ibiscope-box-zoom-symbolic.svg</file>
    <file>ibiscope-cursors-symbolic.svg</file>
  </gresource>
</gresources>
