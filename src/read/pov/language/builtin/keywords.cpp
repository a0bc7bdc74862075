#include "read/pov/language/builtin/keywords.h"

#include <algorithm>

#include "base/text.h"

namespace glint::pov {
namespace {

// Both lists are in order.
constexpr std::string_view kSupported =
    "abs accuracy acos acosh adaptive adc_bailout agate agate_turb albedo all all_intersections alpha "
    "ambient ambient_light angle area_light array asc ascii asin asinh assumed_gamma atan atan2 atanh "
    "average b_spline background bezier_spline bicubic_patch bitwise_and bitwise_or bitwise_xor black_hole "
    "blob blue bmp bounded_by box boxed bozo break brick brick_size brilliance bump_map bump_size bumps "
    "camera case caustics ceil cells charset checker chr circular clipped_by clock clock_on color color_map "
    "colour colour_map component composite concat cone conic_sweep conserve_energy contained_by cos cosh "
    "crackle crand cubic_spline cubic_wave cylinder cylindrical datetime debug default defined degrees "
    "dents deprecated difference diffuse dimension_size dimensions direction disc dist_exp distance div "
    "double_illuminate emission error evaluate exp exponent face_indices fade_color fade_colour "
    "fade_distance fade_power falloff false file_exists filter finish flatness flip floor fog fog_alt "
    "fog_offset fog_type for form frequency fresnel function gamma gif global_settings gradient granite "
    "gray green grey height_field hexagon hf hierarchy hollow image_map inside inside_vector int interior "
    "internal interpolate intersection inverse ior irid_wavelength isosurface jitter jpeg lambda lathe "
    "leopard light_source linear_spline linear_sweep ln location log look_at looks_like macro major_radius "
    "map_type marble material matrix max max_extent max_gradient max_intersections max_trace "
    "max_trace_level media_attenuation media_interaction merge mesh mesh2 metallic metric min min_extent "
    "mm_per_unit mod mortar natural_spline no no_bump_scale no_image no_radiosity no_reflection no_shadow "
    "noise_generator normal normal_indices normal_map normal_vectors now number_of_waves object octaves off "
    "offset omega on once onion open orient orientation orthographic ovus parallel parametric pattern "
    "perspective phase phong phong_size pi pigment pigment_map pigment_pattern planar plane png point_at "
    "poly poly_wave polygon polynomial pow ppm precompute prism prod quadratic_spline quadric quartic "
    "quick_color quick_colour radial radians radius ramp_wave rand range red reflection reflection_exponent "
    "refraction render repeat rgb rgbf rgbft rgbt right ripples rotate roughness scale scallop_wave seed "
    "select shadowless sin sine_wave sinh sky sky_sphere slope_map smooth smooth_triangle solid sor "
    "specular sphere sphere_sweep spherical spiral1 spiral2 spline split_union spotlight spotted sqrt srgb "
    "srgbf srgbft srgbt statistics str strcmp strength strlen strlwr strupr sturm substr sum superellipsoid "
    "switch t tan tanh text texture texture_list texture_map tga threshold tightness tolerance toroidal "
    "torus trace transform translate transmit triangle triangle_wave true ttf turb_depth turbulence type u "
    "u_steps union up use_color use_colour utf8 uv_indices uv_mapping uv_vectors v v_steps val vaxis_rotate "
    "vcross vdot version vertex_vectors vlength vnormalize vrotate vstr vturbulence warning warp "
    "water_level waves wood wrinkles x xyz y yes z ";

constexpr std::string_view kUnsupported =
    "aa_level aa_threshold absorption altitude always_sample anisotropy aoi aperture append arc_angle "
    "area_illumination autostop blur_samples bokeh brightness collect confidence control0 control1 coords "
    "count cube cubic cutaway_textures density density_file density_map df3 dispersion dispersion_samples "
    "distance_maximum dtag eccentricity error_bound expand_thresholds exr exterior extinction facets "
    "falloff_angle fclose fisheye focal_point fopen gather global global_lights gray_threshold hdr "
    "hf_gray_16 hypercomplex iff image_pattern importance interior_texture intervals irid julia "
    "julia_fractal light_group load_file low_error_factor magnet mandel material_map max_iteration "
    "max_sample maximum_reuse media mesh_camera method minimum_reuse nearest_count number_of_sides "
    "number_of_tiles omnimax panoramic pass_through pavement pgm photons pot precision premultiplied "
    "pretrace_end pretrace_start projected_through pwr quaternion quilted radiosity rainbow ratio read "
    "reciprocal recursion_limit samples save_file sblue scattering sgreen sint16be sint16le sint32be "
    "sint32le sint8 size slice slope spacing sqr square sred steps subsurface sys target thickness tiff "
    "tile2 tiles tiling translucency triangular uint16be uint16le uint8 ultra_wide_angle use_alpha "
    "use_index variance width write ";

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
