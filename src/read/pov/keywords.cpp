#include "read/pov/keywords.h"

#include <algorithm>

#include "base/text.h"

namespace glint::pov {
namespace {

// Both lists are in order.
constexpr std::string_view kSupported =
    "abs acos acosh adaptive adc_bailout albedo alpha ambient ambient_light angle area_light array asc "
    "ascii asin asinh assumed_gamma atan atan2 atanh background bitwise_and bitwise_or bitwise_xor blue "
    "bounded_by box break brilliance camera case caustics ceil charset checker chr circular clipped_by "
    "clock clock_on color colour composite concat cone conserve_energy cos cosh cylinder debug default "
    "defined degrees deprecated difference diffuse dimension_size dimensions direction disc div "
    "double_illuminate emission error exp face_indices fade_color fade_colour fade_distance fade_power "
    "falloff false file_exists filter finish floor for fresnel function global_settings gray green "
    "hierarchy hollow int interior intersection inverse ior irid_wavelength jitter light_source ln "
    "location log look_at looks_like macro material matrix max max_extent max_intersections "
    "max_trace_level media_attenuation media_interaction merge mesh mesh2 metallic min min_extent "
    "mm_per_unit mod no no_image no_radiosity no_reflection no_shadow normal_indices normal_vectors object "
    "off on once open orient orthographic parallel perspective phong phong_size pi pigment plane point_at "
    "polygon pow prod quadric radians radius rand range red reflection refraction render rgb rgbf rgbft "
    "rgbt right rotate roughness scale seed select shadowless sin sinh sky smooth_triangle specular sphere "
    "split_union spotlight sqrt srgb srgbf srgbft srgbt statistics str strcmp strlen strlwr strupr sturm "
    "substr sum switch t tan tanh texture texture_list tightness torus transform translate transmit "
    "triangle true u union up utf8 uv_indices uv_vectors v val vaxis_rotate vcross vdot version "
    "vertex_vectors vlength vnormalize vrotate vstr warning x y yes z ";

constexpr std::string_view kUnsupported =
    "aa_level aa_threshold absorption accuracy agate agate_turb all all_intersections altitude "
    "always_sample anisotropy aoi aperture append arc_angle area_illumination autostop average b_spline "
    "bezier_spline bicubic_patch black_hole blob blur_samples bmp bokeh boxed bozo brick brick_size "
    "brightness bump_map bump_size bumps cells collect color_map colour_map component confidence "
    "conic_sweep contained_by control0 control1 coords count crackle crand cube cubic cubic_spline "
    "cubic_wave cutaway_textures cylindrical datetime density density_file density_map dents df3 "
    "dispersion dispersion_samples dist_exp distance distance_maximum dtag eccentricity error_bound "
    "evaluate expand_thresholds exponent exr exterior extinction facets falloff_angle fclose fisheye "
    "flatness flip focal_point fog fog_alt fog_offset fog_type fopen form frequency gamma gather gif "
    "global global_lights gradient granite gray_threshold hdr height_field hexagon hf_gray_16 hypercomplex "
    "iff image_map image_pattern importance inside inside_vector interior_texture internal interpolate "
    "intervals irid isosurface jpeg julia julia_fractal lambda lathe leopard light_group linear_spline "
    "linear_sweep load_file low_error_factor magnet major_radius mandel map_type marble material_map "
    "max_gradient max_iteration max_sample max_trace maximum_reuse media mesh_camera method metric "
    "minimum_reuse mortar natural_spline nearest_count no_bump_scale noise_generator normal normal_map now "
    "number_of_sides number_of_tiles number_of_waves octaves offset omega omnimax onion orientation ovus "
    "panoramic parametric pass_through pattern pavement pgm phase photons pigment_map pigment_pattern "
    "planar png poly poly_wave polynomial pot ppm precision precompute premultiplied pretrace_end "
    "pretrace_start prism projected_through pwr quadratic_spline quartic quaternion quick_color "
    "quick_colour quilted radial radiosity rainbow ramp_wave ratio read reciprocal recursion_limit "
    "reflection_exponent repeat ripples samples save_file sblue scallop_wave scattering sgreen sine_wave "
    "sint16be sint16le sint32be sint32le sint8 size sky_sphere slice slope slope_map smooth solid sor "
    "spacing sphere_sweep spherical spiral1 spiral2 spline spotted sqr square sred steps strength "
    "subsurface superellipsoid sys target text texture_map tga thickness threshold tiff tile2 tiles tiling "
    "tolerance toroidal trace translucency triangle_wave triangular ttf turb_depth turbulence type u_steps "
    "uint16be uint16le uint8 ultra_wide_angle use_alpha use_color use_colour use_index uv_mapping v_steps "
    "variance vturbulence warp water_level waves width wood wrinkles write xyz ";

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

bool is_animation_variable(std::string_view word) {
  return is_listed(
      word, "clock_delta final_clock final_frame frame_number initial_clock initial_frame input_file_name");
}

std::string_view nearest_keyword(std::string_view word) { return nearest_name(word, supported()); }

}  // namespace glint::pov
