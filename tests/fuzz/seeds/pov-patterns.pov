#declare M = color_map { [0, 0.5 color rgbt 1 color rgb x] [1 rgbf 0.5] }
#declare N = normal { gradient x, 0.5 slope_map { [0 <0, 1>] [1 <1, 0>] } warp { repeat x flip y } }
#declare T = texture { pigment { crackle solid color_map { M } warp { black_hole 0, 1 repeat 2 } } normal { average normal_map { [N] [2 ripples] } } }
  texture { pigment { hexagon pigment { wood turbulence 0.1 } pigment { rgbt 0.8 } } finish { crand 0.1 reflection 0.2 } }
light_source { -9, 1 }
sky_sphere { pigment { agate sine_wave warp { toroidal } } }
fog { fog_type 2 distance 9 rgb 1 fog_alt 1 turbulence 1 }
sphere { 4 * z, 1 texture { brick texture { T } texture { bozo texture_map { [0 T] [1 pigment { granite }] } } } }
mesh { triangle { z, x + z, y + z uv_vectors 0, x, y } uv_mapping pigment { image_map { png "tests/images/six.png" once interpolate 2 } } }
