camera { location <0, 1, -4> look_at 0 }
light_source { <4, 6, -5>, 1 }
#declare Path = spline { natural_spline 0, 0, 1, <1, 2, 0>, 2, z }
#declare Along = function { spline { Path } }
#declare Grain = function { pattern { wood scale 2 } }
#declare Ring = function { internal(70) }
#declare Ball = isosurface {
  function { min(Ring(x, y, z, 0.7, 0.2), Along(y).x + sum(I, 1, 2 + z, x / I)) + 0.1 * Grain(x, y, z) }
  contained_by { sphere { 0, 1 } } max_gradient 4 accuracy 0.01 max_trace 2
}
object { Ball }
#declare Normal = x;
sphere { trace(Ball, -4 * z, z, Normal) + vturbulence(2, 0.5, 3, Path(0.5)), 0.1 + inside(Ball, 0) }
height_field { function 5, 4 { x * y } smooth water_level 0.1 translate -1 }
parametric { function { u } function { v } function { u * v } 0, 1 contained_by { box { -1, 1 } } }
