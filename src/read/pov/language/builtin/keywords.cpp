#include "read/pov/language/builtin/keywords.h"

#include <algorithm>

#include "base/text.h"

namespace glint::pov {
namespace {

// Both lists are in order.
constexpr std::string_view kSupported =
    "aa_level aa_threshold abs absorption accuracy acos acosh adaptive adc_bailout agate agate_turb albedo "
    "all all_intersections alpha altitude always_sample ambient ambient_light angle aoi aperture arc_angle "
    "area_illumination area_light array asc ascii asin asinh assumed_gamma atan atan2 atanh average "
    "b_spline background bezier_spline bicubic_patch bitwise_and bitwise_or bitwise_xor black_hole blob "
    "blue blur_samples bmp bounded_by box boxed bozo break brick brick_size brightness brilliance bump_map "
    "bump_size bumps camera case caustics ceil cells charset checker chr circular clipped_by clock clock_on "
    "collect color color_map colour colour_map component composite concat cone confidence conic_sweep "
    "conserve_energy contained_by control0 control1 coords cos cosh count crackle crand cubic cubic_spline "
    "cubic_wave cutaway_textures cylinder cylindrical datetime debug default defined degrees density "
    "density_file density_map dents deprecated df3 difference diffuse dimension_size dimensions direction "
    "disc dispersion dispersion_samples dist_exp distance distance_maximum div double_illuminate "
    "eccentricity emission error error_bound evaluate exp exponent exterior extinction face_indices facets "
    "fade_color fade_colour fade_distance fade_power falloff falloff_angle false file_exists filter finish "
    "fisheye flatness flip floor focal_point fog fog_alt fog_offset fog_type for form frequency fresnel "
    "function gamma gif global_lights global_settings gradient granite gray gray_threshold green grey "
    "height_field hexagon hf hierarchy hollow image_map image_pattern importance inside inside_vector int "
    "interior interior_texture internal interpolate intersection intervals inverse ior irid irid_wavelength "
    "isosurface jitter jpeg julia lambda lathe leopard light_group light_source linear_spline linear_sweep "
    "ln load_file location log look_at looks_like low_error_factor macro magnet major_radius mandel "
    "map_type marble material material_map matrix max max_extent max_gradient max_intersections max_sample "
    "max_trace max_trace_level maximum_reuse media media_attenuation media_interaction merge mesh mesh2 "
    "metallic method metric min min_extent minimum_reuse mm_per_unit mod mortar natural_spline "
    "nearest_count no no_bump_scale no_image no_radiosity no_reflection no_shadow noise_generator normal "
    "normal_indices normal_map normal_vectors now number_of_sides number_of_tiles number_of_waves object "
    "octaves off offset omega omnimax on once onion open orient orientation orthographic ovus panoramic "
    "parallel parametric pattern pavement perspective phase phong phong_size pi pigment pigment_map "
    "pigment_pattern planar plane png point_at poly poly_wave polygon polynomial pow ppm precompute "
    "pretrace_end pretrace_start prism prod projected_through quadratic_spline quadric quartic quick_color "
    "quick_colour quilted radial radians radiosity radius rainbow ramp_wave rand range ratio "
    "recursion_limit red reflection reflection_exponent refraction render repeat rgb rgbf rgbft rgbt right "
    "ripples rotate roughness samples save_file scale scallop_wave scattering seed select shadowless sin "
    "sine_wave sinh size sky sky_sphere slope slope_map smooth smooth_triangle solid sor specular sphere "
    "sphere_sweep spherical spiral1 spiral2 spline split_union spotlight spotted sqrt square srgb srgbf "
    "srgbft srgbt statistics str strcmp strength strlen strlwr strupr sturm substr sum superellipsoid "
    "switch t tan tanh text texture texture_list texture_map tga thickness threshold tightness tile2 tiles "
    "tiling tolerance toroidal torus trace transform translate transmit triangle triangle_wave triangular "
    "true ttf turb_depth turbulence type u u_steps ultra_wide_angle union up use_alpha use_color use_colour "
    "use_index utf8 uv_indices uv_mapping uv_vectors v v_steps val variance vaxis_rotate vcross vdot "
    "version vertex_vectors vlength vnormalize vrotate vstr vturbulence warning warp water_level waves "
    "width wood wrinkles x xyz y yes z ";

constexpr std::string_view kUnsupported =
    "anisotropy append autostop bokeh cube dtag expand_thresholds exr fclose fopen gather global hdr "
    "hf_gray_16 hypercomplex iff julia_fractal max_iteration mesh_camera pass_through pgm photons pot "
    "precision premultiplied pwr quaternion read reciprocal sblue sgreen sint16be sint16le sint32be "
    "sint32le sint8 slice spacing sqr sred steps subsurface sys target tiff translucency uint16be uint16le "
    "uint8 write ";

const std::vector<std::string_view>& supported() {
  static const std::vector<std::string_view> words = split_words(kSupported);
  return words;
}

}  // namespace

bool is_supported_keyword(std::string_view word) {
  return std::binary_search(supported().begin(), supported().end(), word);
}

bool is_unsupported_keyword(std::string_view word) {
  static const std::vector<std::string_view> words = split_words(kUnsupported);
  return std::binary_search(words.begin(), words.end(), word);
}

std::string_view nearest_keyword(std::string_view word) { return nearest_name(word, supported()); }

}  // namespace glint::pov
