camera { location <0, 1, -7> look_at 0 }
light_source { <4, 6, -5>, 1 }
blob { threshold 0.4 sphere { 0, 1, 1 pigment { rgb x } } cylinder { 0, y, 0.6, 1 scale 1.2 } }
superellipsoid { <0.3, 2.5> translate -2 * x }
difference {
  prism { conic_sweep cubic_spline 0.5, 1, 6, y, -x, x, y, -x, x }
  lathe { quadratic_spline 4, 0, x, <0.5, 1>, <1, 2> }
  translate 2 * x
}
sor { 4, <0, -1>, <1, 0>, <0.5, 1>, <1, 2> open translate -2 * y }
ovus { 0.5, 0.3 translate 2 * y pigment { rgbf 0.8 } interior { ior 1.3 } }
sphere_sweep { b_spline 4, -x, 0.2, y, 0.3, x, 0.1, z, 0.4 }
text { ttf "crystal.ttf" "Hi" 0.2, 0 }
bicubic_patch { type 1 u_steps 1 v_steps 2 #for (I, 0, 15) <mod(I, 4), div(I, 4), sin(I)> #end }
polynomial { 4, xyz(4, 0, 0): 1, xyz(0, 2, 0): 2, xyz(0, 0, 4): 1, xyz(0, 0, 0): -1 translate 3 * z }
intersection {
  sphere { 0, 2 }
  mesh { triangle { 0, x, y } triangle { 0, y, z } triangle { 0, z, x } triangle { x, y, z } inside_vector 1 }
}
