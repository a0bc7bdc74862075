<?xml version="1.0" encoding="utf-8"?>
<!-- An Uppsala world: a striped ball and a sail, on wet sand. -->
<scene>
  <camera>
    <location><vector x="0" y="2.2" z="-6.5"/></location>
    <sky><vector x="0" y="1" z="0"/></sky>
    <look_at><vector x="0" y="1.3" z="0"/></look_at>
  </camera>
  <background><color red="0.5" green="0.72" blue="0.92"/></background>
  <world>
    <light><position><vector x="-5" y="8" z="-7"/></position></light>
    <light><position><vector x="6" y="4" z="-8"/></position></light>
    <plane distance="0">
      <normal><vector x="0" y="1" z="0"/></normal>
      <surface>
        <finish diffuse="0.6" reflect="0.2"/>
        <pigment><color red="0.9" green="0.78" blue="0.55"/></pigment>
      </surface>
    </plane>
    <sphere radius="1.2">
      <location><vector x="-0.8" y="1.2" z="0"/></location>
      <pole><vector x="0.4" y="1" z="-0.5"/></pole>
      <equator><vector x="1" y="0" z="0.8"/></equator>
      <surface>
        <finish diffuse="0.62" reflect="0.06"/>
        <pigment><image><ppm file="stripes.ppm"/></image></pigment>
      </surface>
    </sphere>
    <sphere radius="0.6">
      <location><vector x="1.2" y="0.6" z="-1"/></location>
      <surface>
        <finish diffuse="0.05" reflect="0.8"/>
        <pigment><color red="1" green="1" blue="1"/></pigment>
      </surface>
    </sphere>
    <triangle>
      <c0><vector x="0.8" y="0.2" z="2"/></c0>
      <v1><vector x="2.6" y="0" z="-0.4"/></v1>
      <v2><vector x="0" y="4.2" z="0"/></v2>
      <surface>
        <finish diffuse="0.65" reflect="0"/>
        <pigment><image><ppm file="stripes.ppm"/></image></pigment>
      </surface>
    </triangle>
  </world>
</scene>
