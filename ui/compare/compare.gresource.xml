<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/compare">
    <file>choice-row.ui</file>
    <file>ibiscope-change-view.ui</file>
    <file>ibiscope-choices.ui</file>
    <file>ibiscope-comparison-tab.ui</file>
    <file>ibiscope-differences-tab.ui</file>
    <file>ibiscope-overlay.ui</file>
    <file>ibiscope-source-chooser.ui</file>
    <file>ibiscope-source-row.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/ibiscope/Ibiscope/icons/scalable/status">
    <file>ibiscope-compare-symbolic.svg</file>
    <file>ibiscope-swap-symbolic.svg</file>
  </gresource>
</gresources>
