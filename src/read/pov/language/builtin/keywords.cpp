#include "read/pov/language/builtin/keywords.h"

#include <algorithm>

#include "base/text.h"

namespace glint::pov {
namespace {

// Both lists are in order.
constexpr std::string_view kSupported =
    "abs accuracy acos acosh adaptive adc_bailout agate agate_turb albedo all alpha ambient ambient_light "
    "angle area_light array asc ascii asin asinh assumed_gamma atan atan2 atanh average background "
    "bitwise_and bitwise_or bitwise_xor black_hole blue bmp bounded_by box boxed bozo break brick brick_size "
    "brilliance bump_map bump_size bumps camera case caustics ceil cells charset checker chr circular "
    "clipped_by clock clock_on color color_map colour colour_map composite concat cone conserve_energy cos "
    "cosh crackle crand cubic_wave cylinder cylindrical debug default defined degrees dents deprecated "
    "difference diffuse dimension_size dimensions direction disc dist_exp distance div double_illuminate "
    "emission error exp exponent face_indices fade_color fade_colour fade_distance fade_power falloff false "
    "file_exists filter finish flip floor fog fog_alt fog_offset fog_type for form frequency fresnel "
    "function gamma gif global_settings gradient granite gray green hexagon hierarchy hollow image_map int "
    "interior interpolate intersection inverse ior irid_wavelength jitter jpeg lambda leopard light_source "
    "ln location log look_at looks_like macro major_radius map_type marble material matrix max max_extent "
    "max_intersections max_trace_level media_attenuation media_interaction merge mesh mesh2 metallic "
    "metric min min_extent mm_per_unit mod mortar no no_bump_scale no_image no_radiosity no_reflection "
    "no_shadow noise_generator normal normal_indices normal_map normal_vectors number_of_waves object "
    "octaves off offset omega on once onion open orient orientation orthographic parallel perspective "
    "phase phong phong_size pi pigment pigment_map pigment_pattern planar plane png point_at poly_wave "
    "polygon pow ppm prod quadric quick_color quick_colour radial radians radius ramp_wave rand range red "
    "reflection reflection_exponent refraction render repeat rgb rgbf rgbft rgbt right ripples rotate "
    "roughness scale "
    "scallop_wave seed select shadowless sin sine_wave sinh sky sky_sphere slope_map smooth_triangle solid "
    "specular sphere spherical spiral1 spiral2 split_union spotlight spotted sqrt srgb srgbf srgbft srgbt "
    "statistics str strcmp strength strlen strlwr strupr sturm substr sum switch t tan tanh texture "
    "texture_list texture_map tga tightness toroidal torus transform translate transmit triangle "
    "triangle_wave "
    "true turb_depth turbulence type u union up use_color use_colour utf8 uv_indices uv_mapping uv_vectors "
    "v val vaxis_rotate vcross vdot version vertex_vectors vlength vnormalize vrotate vstr warning warp "
    "waves wood wrinkles x y yes z ";

constexpr std::string_view kUnsupported =
    "aa_level aa_threshold absorption all_intersections altitude always_sample anisotropy aoi aperture "
    "append arc_angle area_illumination autostop b_spline bezier_spline bicubic_patch blob blur_samples "
    "bokeh brightness collect component confidence conic_sweep contained_by control0 control1 coords "
    "count cube cubic cubic_spline cutaway_textures datetime density density_file density_map df3 "
    "dispersion dispersion_samples distance_maximum dtag eccentricity error_bound evaluate "
    "expand_thresholds exr exterior extinction facets falloff_angle fclose fisheye flatness "
    "focal_point fopen gather global global_lights gray_threshold hdr height_field hf_gray_16 "
    "hypercomplex iff image_pattern importance inside inside_vector interior_texture internal intervals "
    "irid isosurface julia julia_fractal lathe light_group linear_spline linear_sweep load_file "
    "low_error_factor magnet mandel material_map max_gradient max_iteration max_sample max_trace "
    "maximum_reuse media mesh_camera method minimum_reuse natural_spline nearest_count now number_of_sides "
    "number_of_tiles omnimax ovus panoramic parametric pass_through pattern pavement pgm photons poly "
    "polynomial pot precision precompute premultiplied pretrace_end pretrace_start prism projected_through "
    "pwr quadratic_spline quartic quaternion quilted radiosity rainbow ratio read reciprocal "
    "recursion_limit samples save_file sblue scattering sgreen sint16be sint16le "
    "sint32be sint32le sint8 size slice slope smooth sor spacing sphere_sweep spline sqr square sred steps "
    "subsurface superellipsoid sys target text thickness threshold tiff tile2 tiles tiling tolerance "
    "trace translucency triangular ttf u_steps uint16be uint16le uint8 ultra_wide_angle use_alpha "
    "use_index v_steps variance vturbulence water_level width write xyz ";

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
