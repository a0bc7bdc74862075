#macro M(A, N) #if (N > 0) M(A, N - 1) #declare A = A + 1; #end #end
#declare S = 0; M(S, 2)
#declare L = array[2][2] { {"a", str(S, 0, 1)}, {vstr(2, x, ",", 0, 0), substr("abc", 1, 2)} }
#declare F = function(a, b) { select(a, b, sum(i, 0, 3, i * a)) }
#declare T = transform { rotate 9 scale F(1, 2) inverse }
#for (I, 0, 2) #switch (I) #case (0) #debug L[I][1] #break #range (1, 2) #else #end #end
#declare W = mesh2 { vertex_vectors { 3, 0, x, y } normal_vectors { 3, z, z, y } texture_list { 2, texture { } texture { pigment { srgb x } } }
  face_indices { 1, <0, 1, 2>, 0, 1, 0 } }
camera { orthographic location -5 * z }
light_source { -9, 1 spotlight point_at 0 area_light x, y, 3, 3 jitter fade_distance 4 fade_power 2 looks_like { disc { 0, z, 1, 0.5 } } }
object { W transform T } object { W no_shadow }
difference { box { -1, 1 } merge { torus { 1, 0.3 } plane { y, -0.5 } } clipped_by { sphere { 0, 1.5 } } bounded_by { clipped_by }
  material { texture { pigment { rgbf 0.8 } finish { reflection { 0, 1 fresnel } } } interior { ior 1.4 fade_distance 1 fade_power 2 } } }
