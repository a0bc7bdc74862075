camera { location -4 * z } light_source { 5 rgb 1 }
#declare S = seed(1); #declare I = 0;
#while (I < 140) box { 0, 0.3 rotate I translate <rand(S), mod(I, 3), sin(I)> - 1 pigment { rgbf 0.5 } finish { ior 1.2 reflection 0.5 } } #declare I = I + 1; #end
smooth_triangle { x, -z, y, -z, -x, y - z scale <1, 2, 3> } quadric { <1, 2, 3>, 0, x, -1 }
