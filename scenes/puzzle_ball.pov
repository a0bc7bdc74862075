// A carved ball of three shells, each turning freely inside the next, and a set of brass dice.
#version 3.7;
global_settings { assumed_gamma 1 max_trace_level 6 }

camera { location <1.2, 3.1, -6.4> look_at <0.15, 1.35, 0> angle 46 }
light_source { <-5, 9, -6>, rgb <1, 0.93, 0.82> area_light 3 * x, 3 * z, 9, 9 adaptive 1 circular orient }
light_source { <7, 4, -5>, rgb <0.16, 0.2, 0.3> shadowless }
background { rgb <0.1, 0.12, 0.17> }
plane { y, 0 pigment { rgb <0.1, 0.13, 0.19> } finish { reflection { 0.04, 0.5 falloff 4 } } }

#declare Polished = finish { ambient 0.07 diffuse 0.8 specular 0.4 roughness 0.008 }
#declare Brass = texture {
  pigment { rgb <0.85, 0.6, 0.22> }
  finish { ambient 0.05 diffuse 0.55 brilliance 2 specular 0.8 roughness 0.01 metallic reflection { 0.35 metallic } }
}

// Puts a copy of Thing, which points along y, on each axis of an icosahedron.
#macro AllRound(Thing)
  object { Thing }
  #for (Turn, 0, 288, 72) object { Thing rotate degrees(atan(2)) * x rotate Turn * y } #end
#end

#macro Shell(Radius, Tint)
  #local Window = 0.42 * Radius;
  #local Rim = torus { Window, 0.035 * Radius translate 0.9 * Radius * y }
  union {
    difference {
      sphere { 0, Radius }
      sphere { 0, 0.93 * Radius }
      AllRound(cylinder { -2 * y, 2 * y, Window })
      // Pinholes, spread evenly by the golden angle.
      #for (I, 0, 599)
        cylinder {
          0.9 * Radius * x, 1.1 * Radius * x, 0.03 * Radius
          rotate degrees(asin(I / 299.5 - 1)) * z rotate 137.508 * I * y
        }
      #end
      pigment { rgb Tint } finish { Polished }
    }
    union { AllRound(union { object { Rim } object { Rim scale <1, -1, 1> } }) texture { Brass } }
  }
#end

union {
  object { Shell(1.3, <0.9, 0.84, 0.7>) rotate <12, 25, 0> }
  object { Shell(1.02, <0.05, 0.42, 0.34>) rotate <20, 32, 9> }
  object { Shell(0.74, <0.6, 0.06, 0.04>) rotate <8, 14, -8> }
  sphere { 0, 0.36 texture { Brass } }
  translate 1.62 * y
}

difference {
  cylinder { 0, 0.55 * y, 0.85 }
  torus { 0.95, 0.36 scale <1, 0.55, 1> translate 0.29 * y }
  sphere { 1.62 * y, 1.31 }
  pigment { rgb <0.09, 0.03, 0.015> } finish { Polished reflection 0.05 }
}

#macro Pips(Count)
  union {
    #for (I, 0, 8)
      #local Across = mod(I, 3) - 1;
      #local Up = div(I, 3) - 1;
      #if ((I = 4 & mod(Count, 2) = 1) | (Across * Up = 1 & Count > 1) | (Across * Up = -1 & Count > 3)
           | (Up = 0 & Across != 0 & Count = 6))
        sphere { <0.48 * Across, 0.48 * Up, -1.08>, 0.21 }
      #end
    #end
    pigment { rgb 0.01 }
  }
#end

#declare Die = difference {
  intersection { box { -1, 1 } sphere { 0, 1.42 } }
  #for (Count, 1, 3)
    #local Turn = 90 * <(Count = 2), (Count = 3), 0>;
    object { Pips(Count) rotate Turn }
    object { Pips(7 - Count) rotate 180 * y rotate Turn }
  #end
  texture { Brass }
  translate y
  scale 0.3
}

object { Die rotate 25 * y translate <1.75, 0, -0.3> }
object { Die rotate 160 * y translate <-1.55, 0, -0.9> }
