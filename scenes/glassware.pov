// Glass of four shapes on a chequered table, with the tinted shadows that it casts.
#version 3.7;
#include "colors.inc"

global_settings { max_trace_level 10 }
background { rgb <0.55, 0.68, 0.85> }
camera { location <0, 4, -9.5> right 16/9 * x look_at <0, 1.1, 0> angle 52 }
light_source { <-6, 10, -4> White * 0.9 }
light_source { <8, 6, -8> rgb <0.25, 0.28, 0.35> }

plane {
  y, 0
  pigment { checker Gray90, rgb <0.35, 0.38, 0.45> scale 1.2 rotate 30 * y }
  finish { ambient 0.25 diffuse 0.65 reflection 0.08 }
}

#declare Polish = finish { ambient 0.1 diffuse 0.3 specular 0.8 roughness 0.004 reflection 0.08 }
#declare Glass = interior { ior 1.5 }

// A ball with a bubble of air in it.
sphere { <0, 1.41, 0.5>, 1.4 pigment { rgbf <0.95, 1, 1, 0.95> } finish { Polish } interior { Glass } }
sphere { <0.3, 1.7, 0.3>, 0.4 pigment { Clear } interior { ior 1 } }

cylinder { <-3, 0.01, 1>, <-3, 2.8, 1>, 0.8 pigment { rgbf <0.4, 0.95, 0.7, 0.9> } finish { Polish } interior { Glass } }
cone { <3.1, 0.01, 1>, 1.1, <3.1, 3, 1>, 0 pigment { rgbf <1, 0.7, 0.25, 0.9> } finish { Polish } interior { Glass } }
box {
  <-0.5, 0.01, -0.5>, <0.5, 1, 0.5>
  pigment { rgbf <1, 0.45, 0.55, 0.9> } finish { Polish } interior { Glass }
  rotate 35 * y translate <-1.7, 0, -2.2>
}

sphere { <1.7, 0.55, -2.1>, 0.55 pigment { BrightGold } finish { diffuse 0.35 phong 0.9 phong_size 60 metallic reflection 0.45 } }
