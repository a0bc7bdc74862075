// A spiral staircase round a hyperboloid, built by a loop. It turns once as --clock goes from 0 to 1.
camera { location <0, 7.5, -13> look_at <0, 3.2, 0> angle 42 }
light_source { <-9, 14, -10> color rgb <0.95, 0.9, 0.8> }
light_source { <10, 5, -8> color rgb <0.25, 0.3, 0.45> }
global_settings { ambient_light rgb <1, 1, 1> }
background { rgb <0.08, 0.1, 0.16> }

#declare Steps = 26;
#declare Step = union {
  box { <0.4, 0, -0.42>, <3, 0.12, 0.42> }
  cylinder { <2.85, 0, 0>, <2.85, 0.8, 0>, 0.04 }
  sphere { <2.85, 0.88, 0>, 0.13 pigment { rgb <1, 0.8, 0.3> } finish { phong 1 metallic 1 reflection 0.3 } }
}

#declare I = 0;
#while (I < Steps)
  #local Share = I / (Steps - 1);
  object {
    Step
    pigment { rgb <0.95, 0.35, 0.2> * (1 - Share) + <0.2, 0.65, 0.95> * Share }
    finish { ambient 0.2 diffuse 0.75 }
    rotate (20 * I + 360 * clock) * y
    translate (0.15 + 0.25 * I) * y
  }
  #declare I = I + 1;
#end

quadric {
  <1, -0.02, 1>, <0, 0, 0>, <0, 0, 0>, -0.2
  pigment { rgb 0.9 } finish { ambient 0.15 phong 0.6 reflection 0.2 }
  translate 4 * y
}

// A star-shaped rug on the floor.
polygon {
  9, <5.5, 0>, <2.4, 2.4>, <0, 5.5>, <-2.4, 2.4>, <-5.5, 0>, <-2.4, -2.4>, <0, -5.5>, <2.4, -2.4>, <5.5, 0>
  pigment { rgb <0.85, 0.8, 0.7> } finish { ambient 0.15 }
  rotate <90, 20, 0> translate 0.01 * y
}
plane { y, 0 pigment { rgb <0.25, 0.28, 0.36> } finish { reflection 0.2 } }
