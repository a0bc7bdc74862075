// Turned wood, veined marble and gilded lapis on a brick terrace, in the evening mist. It needs no includes.
#version 3.7;
global_settings { assumed_gamma 1 max_trace_level 6 }

camera { location <0, 2.1, -7.5> look_at <0, 1.15, 0> angle 48 }
light_source { <-60, 42, -45>, rgb <1.25, 1.05, 0.8> }
light_source { <30, 30, -40>, rgb <0.12, 0.16, 0.25> shadowless }

sky_sphere {
  pigment { gradient y color_map { [0 rgb <0.85, 0.62, 0.45>] [0.12 rgb <0.3, 0.4, 0.6>] [0.5 rgb <0.06, 0.14, 0.42>] } }
  pigment {
    bozo turbulence 0.7 omega 0.62
    color_map { [0.52 rgbt <1, 0.8, 0.7, 1>] [0.75 rgbt <1, 0.82, 0.7, 0.2>] }
    scale <0.35, 0.06, 0.35>
  }
}
fog { fog_type 2 distance 55 fog_alt 0.7 rgb <0.85, 0.62, 0.45> }

plane {
  y, -0.4
  pigment { rgb <0.01, 0.04, 0.06> }
  normal { bumps 0.16 scale <0.9, 1, 0.35> turbulence 0.4 }
  finish { specular 0.6 roughness 0.004 reflection { 0.12, 0.9 falloff 4 } }
}

box {
  <-4, -1, -4>, <4, 0, 2>
  texture {
    pigment { brick rgb 0.3, rgb <0.36, 0.1, 0.05> brick_size <0.8, 0.4, 5> mortar 0.035 translate -2 * z rotate 90 * x }
    normal { granite 0.12 scale 0.5 }
  }
  texture { pigment { wrinkles color_map { [0.45 rgbt <0.1, 0.13, 0.03, 1>] [0.8 rgbt <0.08, 0.12, 0.02, 0.3>] } scale 0.6 } }
}

#declare Polish = finish { diffuse 0.8 specular 0.5 roughness 0.004 reflection { 0.03, 0.4 falloff 4 } }
#declare Oak = texture {
  pigment {
    wood turbulence <0.07, 0.07, 0.02>
    color_map { [0.3 rgb <0.5, 0.24, 0.08>] [0.8 rgb <0.36, 0.15, 0.04>] [1 rgb <0.17, 0.06, 0.02>] }
    scale <0.09, 0.09, 0.6> rotate <75, 0, 14> translate 0.3 * x
  }
  finish { Polish }
}
#declare Carrara = texture {
  pigment { marble turbulence 1.1 omega 0.6 color_map { [0.6 rgb 0.85] [0.9 rgb 0.55] [1 rgb <0.1, 0.12, 0.15>] } rotate 35 * z scale 0.7 }
  finish { Polish }
}
#declare Gold = texture { pigment { rgb <0.9, 0.6, 0.15> } finish { diffuse 0.4 specular 1 metallic reflection { 0.5 metallic } } }
#declare Lapis = texture { pigment { granite color_map { [0 rgb <0.01, 0.02, 0.2>] [1 rgb <0.05, 0.2, 0.7>] } } finish { Polish } }

#macro OnStand(Place, Radius, Skin)
  union {
    sphere { (0.45 + Radius) * y, Radius texture { Skin } }
    difference { cylinder { 0, 0.55 * y, 0.6 * Radius } torus { 0.66 * Radius, 0.17 translate 0.28 * y } texture { Oak } }
    translate Place
  }
#end

OnStand(<0, 0, 0.4>, 1.05, texture { crackle turbulence 0.15 texture_map { [0.035 Gold] [0.05 Lapis] } scale 0.55 })
OnStand(<-2.05, 0, -0.4>, 0.75, Carrara)
OnStand(<2.05, 0, -0.4>, 0.75, Oak)
