// Sunlight falls through a window into a dusty attic. The room is lit only by what bounces off the floor.
#version 3.7;
global_settings { assumed_gamma 1 radiosity { error_bound 0.6 recursion_limit 3 } }

camera { location <3.3, 1.5, -4.4> look_at <-0.6, 1.25, 1> right x * 16 / 9 angle 68 }
light_source { <-60, 42, -8>, rgb <9, 7.6, 5.6> parallel point_at 0 }
background { rgb <1.2, 1.6, 2.4> }

#default { finish { diffuse 0.8 } }
#declare Plaster = pigment { rgb <0.85, 0.82, 0.76> }
#declare Timber = pigment { rgb <0.35, 0.18, 0.08> }

// The walls and the roof are panels, so that the room is no solid.
#declare Wall = union {
  box { <-0.2, 0, -5>, <0, 1.2, 4> }
  box { <-0.2, 2.8, -5>, <0, 4, 4> }
  box { <-0.2, 1.2, -5>, <0, 2.8, -0.6> }
  box { <-0.2, 1.2, 1.8>, <0, 2.8, 4> }
}
union {
  object { Wall translate -3 * x }
  box { <4, 0, -5>, <4.2, 6, 4> }
  box { <-3.2, 0, 4>, <4.2, 6, 4.2> }
  box { <-3.2, 0, -5.2>, <4.2, 6, -5> }
  box { <-0.3, 0, -5>, <8, 0.2, 4> rotate 20 * z translate <-3, 3.2, 0> }
  pigment { Plaster }
}
union {
  #for (Bar, 0, 3) box { <-3.14, 1.2, -0.64>, <-3.06, 2.8, -0.56> translate 0.8 * Bar * z } #end
  box { <-3.14, 1.96, -0.6>, <-3.06, 2.04, 1.8> }
  #for (Rafter, -2, 3) box { <0, -0.2, 0>, <8, 0, 0.14> rotate 20 * z translate <-3, 3.2, 1.2 * Rafter> } #end
  pigment { Timber }
}
box {
  <-3.2, -0.1, -5>, <4, 0, 4>
  pigment {
    tiling 6 scale 0.28 rotate 45 * y
    color_map { [0.46 rgb <0.62, 0.36, 0.17>] [0.5 rgb 0.1] [0.5 rgb <0.5, 0.27, 0.12>] [0.96 rgb <0.5, 0.27, 0.12>] [1 rgb 0.1] }
  }
}

box { <-0.7, 0, -0.4>, <0.7, 0.75, 0.4> pigment { rgb <0.1, 0.3, 0.4> } normal { quilted 0.5 scale 0.25 } rotate -12 * y translate <-0.9, 0, 3.1> }
sphere { 0, 0.42 uv_mapping pigment { checker rgb 0.9, rgb <0.8, 0.08, 0.05> scale <1 / 8, 2, 1> } rotate 35 translate <0.3, 0.42, 0.7> }

// The dust.
box {
  <-2.99, 0.01, -1>, <1.2, 2.9, 2.6> hollow no_shadow
  pigment { rgbt 1 }
  interior { media { scattering { 1, 0.012 extinction 0 } method 2 samples 24 jitter 1 } }
}
