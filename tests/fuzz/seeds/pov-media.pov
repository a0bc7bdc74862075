global_settings { radiosity { count 9 recursion_limit 1 gray_threshold 0.2 normal on media on } }
camera { fisheye location <0, 1, -4> look_at 0 angle 120 aperture 0.2 blur_samples 4 normal { bumps 0.1 } }
light_source { <2, 5, -3>, 1 spotlight point_at 0 media_attenuation on projected_through { sphere { <1, 3, -2>, 1 } } }
rainbow { direction z angle 20 width 9 distance 5 color_map { [0 rgb x] [1 rgbt 0.5] } }
media { scattering { 4, 0.05 } samples 1 aa_level 1 }
sphere {
  0, 1 hollow pigment { rgbt 1 }
  interior { ior 1.2 dispersion 1.1 dispersion_samples 2 media { emission 1 method 2 samples 2 density { spherical } } }
}
