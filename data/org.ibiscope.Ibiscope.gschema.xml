<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ibiscope">
  <schema id="org.ibiscope.Ibiscope" path="/org/ibiscope/Ibiscope/">
    <key name="muted-rules" type="as">
      <default>[]</default>
      <summary>Muted rules</summary>
      <description>The ids of the rules whose findings the window does not show.</description>
    </key>
    <key name="show-pin-map" type="b">
      <default>true</default>
      <summary>Show the pin map</summary>
      <description>Whether a picture of the ball grid stands beside the pins of a component.</description>
    </key>
    <key name="window-size" type="(ii)">
      <default>(0, 0)</default>
      <summary>Window size</summary>
      <description>The width and height of the window when it is not maximised, or zeros for the usual size.</description>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Maximised window</summary>
      <description>Whether the window opens maximised.</description>
    </key>
    <key name="dividers" type="a{s(ii)}">
      <default>{}</default>
      <summary>Dividers</summary>
      <description>For each divider that has been moved, its position and the length that it divided then.</description>
    </key>
    <key name="problems-open" type="mb">
      <default>nothing</default>
      <summary>Open problems list</summary>
      <description>Whether the list of problems was last opened or folded by hand. Errors open it in any case.</description>
    </key>
    <key name="plot-points" type="b">
      <default>false</default>
      <summary>Show data points</summary>
      <description>Whether plots mark their data points.</description>
    </key>
    <key name="plot-band" type="b">
      <default>false</default>
      <summary>Shade between min and max</summary>
      <description>Whether plots shade the band between the min and max corners.</description>
    </key>
    <key name="plot-full-range" type="b">
      <default>false</default>
      <summary>Plot the full range</summary>
      <description>Whether the plots of a keyword open on all the data, not only the operating range.</description>
    </key>
    <key name="plot-hidden-corners" type="as">
      <default>[]</default>
      <summary>Hidden corners</summary>
      <description>Which of typ, min and max the plots of a keyword leave out, unless that corner has a finding.</description>
    </key>
    <key name="pin-map-by-supply" type="b">
      <default>false</default>
      <summary>Colour the pin map by supply</summary>
      <description>Whether the pin map colours pins by their supply, not by their model.</description>
    </key>
  </schema>
</schemalist>
