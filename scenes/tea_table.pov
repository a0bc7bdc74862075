// A tea table, set with POV-Ray's curved shapes. The lettering needs the package povray-includes.
#version 3.7;
global_settings { assumed_gamma 1 max_trace_level 8 }

camera { location <0.4, 4.2, -9> look_at <0.1, 0.85, 0> right x * 16 / 9 angle 50 }
light_source { <-7, 11, -7>, rgb <1.1, 1, 0.9> area_light 2 * x, 2 * z, 5, 5 adaptive 1 circular orient }
light_source { <8, 6, -5>, rgb <0.16, 0.2, 0.28> shadowless }
sky_sphere { pigment { gradient y color_map { [0 rgb <0.75, 0.7, 0.62>] [0.7 rgb <0.2, 0.3, 0.5>] } } }

#default { finish { ambient 0.06 diffuse 0.8 } }
#declare Glaze = finish { specular 0.7 roughness 0.004 reflection 0.07 }
#declare Brass = texture {
  pigment { rgb <0.9, 0.62, 0.22> }
  finish { diffuse 0.45 specular 0.8 roughness 0.02 metallic reflection { 0.4 metallic } }
}

plane {
  y, 0
  pigment {
    wood turbulence 0.06 color_map { [0.3 rgb <0.3, 0.13, 0.05>] [1 rgb <0.19, 0.07, 0.03>] }
    scale 0.5 rotate <2, 86, 0>
  }
  finish { reflection 0.05 }
}

// The pot: a lathe, with sweeps for its spout and its handle.
union {
  lathe {
    cubic_spline 9, <0, 0>, <0.8, 0>, <1.35, 0.7>, <1.15, 1.5>, <0.55, 1.85>, <0.14, 2>, <0.2, 2.25>, <0, 2.35>, <-1, 2.3>
  }
  sphere_sweep {
    b_spline 6, <0, 0.4, 0>, 0.4, <1.2, 0.5, 0>, 0.35, <1.8, 0.8, 0>, 0.22, <1.8, 1.6, 0>, 0.14, <2.3, 1.9, 0>, 0.1,
    <2.6, 1.8, 0>, 0.08
  }
  sphere_sweep {
    cubic_spline 6, y, 0.1, <-1, 1.45, 0>, 0.11, <-1.9, 1.65, 0>, 0.1, <-2, 0.9, 0>, 0.09, <-1.1, 0.4, 0>, 0.08, 0, 0.1
  }
  pigment { rgb <0.05, 0.22, 0.4> } finish { Glaze }
  rotate -12 * y translate <-1.7, 0, 1.6>
}

// An egg in its cup.
union {
  sor {
    7, <0.6, -0.1>, <0.45, 0>, <0.14, 0.2>, <0.2, 0.42>, <0.46, 0.7>, <0.5, 0.95>, <0.5, 1.2>
    texture { Brass }
  }
  ovus { 0.45, 0.28 translate 0.98 * y pigment { rgb <0.9, 0.76, 0.6> } }
  translate <1.55, 0, 1.3>
}

// A bun, and sugar lumps.
isosurface {
  function { sqrt(x * x + 2.2 * y * y + z * z) - 0.8 - 0.11 * abs(sin(4 * atan2(z, x) + 3 * y)) * sqrt(x * x + z * z) }
  max_gradient 2
  pigment { gradient y color_map { [0.05 rgb <0.85, 0.6, 0.28>] [0.6 rgb <0.5, 0.18, 0.04>] } translate -0.4 * y scale 1.4 }
  finish { specular 0.2 }
  translate <3.1, 0.42, 0.1>
}
#for (Lump, 0, 2)
  superellipsoid {
    <0.25, 0.25> scale 0.24 rotate 37 * Lump * y
    translate <-3.1 + 0.28 * Lump, 0.24 + 0.48 * mod(Lump, 2), -0.9>
    pigment { rgb 0.95 } normal { granite 0.25 scale 0.2 }
  }
#end

// Two jams that have run together.
blob {
  threshold 0.4
  #for (Drop, 0, 7)
    sphere {
      <0.27 * Drop, 0, 0.3 * sin(2.2 * Drop)>, 0.55, 1
      pigment { rgb (Drop < 4 ? <0.55, 0.01, 0.04> : <0.95, 0.4, 0.02>) } finish { Glaze }
    }
  #end
  scale <1, 0.55, 1> translate <0.9, 0.03, -2>
}

text { ttf "timrom.ttf" "Tea" 0.15, 0 texture { Brass } scale 1.45 rotate <14, 6, 0> translate <-1.9, 0.02, -1.7> }
