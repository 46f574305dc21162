<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ibiscope/Ibiscope/dialogs">
    <file>menus.ui</file>
  </gresource>
</gresources>
