<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/shell">
    <file>archive-row.ui</file>
    <file>ibiscope-archive-page.ui</file>
    <file>ibiscope-banners.ui</file>
    <file>ibiscope-editor.ui</file>
    <file>ibiscope-explanation.ui</file>
    <file>ibiscope-fix-dialog.ui</file>
    <file>ibiscope-list.ui</file>
    <file>ibiscope-problem-filter.ui</file>
    <file>ibiscope-problems.ui</file>
    <file>ibiscope-row.ui</file>
    <file>ibiscope-sidebar.ui</file>
    <file>ibiscope-tab.ui</file>
    <file>ibiscope-window.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/ibiscope/Ibiscope">
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file compressed="true">examples/example.ibs</file>
    <file compressed="true">examples/features.ibs</file>
    <file compressed="true">examples/package.pkg</file>
    <file compressed="true">examples/board.ebd</file>
    <file compressed="true">examples/connector.icm</file>
    <file compressed="true">examples/serdes.ibs</file>
    <file compressed="true">examples/serdes_rx.ami</file>
    <file compressed="true">examples/serdes_tx.ami</file>
    <file>examples/connector.jpg</file>
  </gresource>
  <gresource prefix="/org/ibiscope/Ibiscope/icons/scalable/status">
    <file alias="ibiscope-filter-symbolic.svg">icons/ibiscope-filter-symbolic.svg</file>
    <file alias="ibiscope-error-symbolic.svg">icons/ibiscope-error-symbolic.svg</file>
    <file alias="ibiscope-note-symbolic.svg">icons/ibiscope-note-symbolic.svg</file>
    <file alias="ibiscope-warning-symbolic.svg">icons/ibiscope-warning-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/ibiscope/Ibiscope/icons/scalable/apps">
    <file alias="org.ibiscope.Ibiscope.svg">icons/org.ibiscope.Ibiscope.svg</file>
    <file alias="org.ibiscope.Ibiscope-symbolic.svg">icons/org.ibiscope.Ibiscope-symbolic.svg</file>
  </gresource>
</gresources>
