camera { cylinder 3 location <0, 1, -5> look_at 0 up 4 * y }
light_source { <2, 5, -3>, 1 area_light x, z, 2, 2 area_illumination on }
plane { y, -1 pigment { tiling 16 } normal { quilted 0.5 } }
light_group {
  light_source { -4 * z, x }
  torus { 1, 0.3 uv_mapping pigment { julia <0.3, 0.3>, 9 interior 1, 1 } finish { irid { 0.3 thickness 0.5 } } }
}
difference {
  sphere { -2 * x, 1 pigment { slope { y altitude x, 0, 2 } } }
  box { -3, <-2, 3, 0> }
  cutaway_textures
}
disc {
  2 * x, z, 1
  pigment { object { sphere { 2 * x, 0.5 } rgb x, rgb y } }
  interior_texture { pigment { pavement number_of_sides 4 number_of_tiles 3 pattern 2 form 1 } }
}
