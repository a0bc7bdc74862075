<?xml version="1.0" encoding="utf-8"?>
<!-- An Uppsala world: three balls in the corner between two mirrors. -->
<scene>
  <camera>
    <location><vector x="0.3" y="3.2" z="-5.5"/></location>
    <sky><vector x="0" y="1" z="0"/></sky>
    <look_at><vector x="0" y="0.8" z="1"/></look_at>
  </camera>
  <background><color red="0.08" green="0.1" blue="0.18"/></background>
  <world>
    <light><position><vector x="-1" y="7" z="-5"/></position></light>
    <light><position><vector x="3" y="3" z="-7"/></position></light>
    <plane>
      <normal><vector x="0" y="1" z="0"/></normal>
      <point><vector x="0" y="0" z="0"/></point>
      <surface>
        <finish diffuse="0.55" reflect="0.1"/>
        <pigment><color red="0.75" green="0.78" blue="0.85"/></pigment>
      </surface>
    </plane>
    <triangle>
      <c0><vector x="0" y="0" z="2"/></c0>
      <c1><vector x="-3.4" y="0" z="-2.7"/></c1>
      <c2><vector x="0" y="6" z="2"/></c2>
      <surface>
        <finish diffuse="0.06" reflect="0.85"/>
        <pigment><color red="0.6" green="0.8" blue="0.9"/></pigment>
      </surface>
    </triangle>
    <triangle>
      <c0><vector x="0" y="0" z="2"/></c0>
      <c1><vector x="3.4" y="0" z="-2.7"/></c1>
      <c2><vector x="0" y="6" z="2"/></c2>
      <surface>
        <finish diffuse="0.06" reflect="0.85"/>
        <pigment><color red="0.6" green="0.8" blue="0.9"/></pigment>
      </surface>
    </triangle>
    <sphere radius="0.5">
      <location><vector x="0" y="0.5" z="0.2"/></location>
      <surface>
        <finish diffuse="0.7" reflect="0.1"/>
        <pigment><color red="1" green="0.25" blue="0.2"/></pigment>
      </surface>
    </sphere>
    <sphere radius="0.3">
      <location><vector x="-0.75" y="0.3" z="-0.9"/></location>
      <surface>
        <finish diffuse="0.7" reflect="0.1"/>
        <pigment><color red="1" green="0.8" blue="0.2"/></pigment>
      </surface>
    </sphere>
    <sphere radius="0.35">
      <location><vector x="0.7" y="0.35" z="-1.1"/></location>
      <surface>
        <finish diffuse="0.7" reflect="0.1"/>
        <pigment><color red="0.2" green="0.6" blue="1"/></pigment>
      </surface>
    </sphere>
  </world>
</scene>
