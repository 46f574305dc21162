<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/plot">
    <file>ibiscope-plot.ui</file>
    <file>ibiscope-plot-canvas.ui</file>
  </gresource>
</gresources>
