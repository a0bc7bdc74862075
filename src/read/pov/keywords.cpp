#include "read/pov/keywords.h"

#include <algorithm>

#include "base/text.h"

namespace glint::pov {
namespace {

// Both lists are in order.
constexpr std::string_view kSupported =
    "abs acos acosh adc_bailout alpha ambient ambient_light angle asin asinh assumed_gamma atan atan2 atanh "
    "background blue box camera ceil checker clock color colour composite cone cos cosh cylinder defined "
    "degrees diffuse direction div exp false filter finish floor global_settings gray green int interior "
    "ior light_source ln location log look_at matrix max max_intersections max_trace_level metallic min mod "
    "no object off on open perspective phong phong_size pi pigment plane polygon pow quadric radians rand "
    "red reflection refraction rgb rgbf rgbft rgbt right rotate roughness scale seed select sin sinh sky "
    "smooth_triangle specular sphere sqrt t tan tanh texture translate transmit triangle true u union up v "
    "vaxis_rotate vcross vdot version vlength vnormalize vrotate x y yes z ";

constexpr std::string_view kUnsupported =
    "aa_level aa_threshold absorption accuracy adaptive agate agate_turb albedo all all_intersections "
    "altitude always_sample anisotropy aoi aperture append arc_angle area_illumination area_light array asc "
    "ascii autostop average b_spline bezier_spline bicubic_patch bitwise_and bitwise_or bitwise_xor "
    "black_hole blob blur_samples bmp bokeh bounded_by boxed bozo break brick brick_size brightness "
    "brilliance bump_map bump_size bumps case caustics cells charset chr circular clipped_by clock_on "
    "collect color_map colour_map component concat confidence conic_sweep conserve_energy contained_by "
    "control0 control1 coords count crackle crand cube cubic cubic_spline cubic_wave cutaway_textures "
    "cylindrical datetime debug default density density_file density_map dents deprecated df3 difference "
    "dimension_size dimensions disc dispersion dispersion_samples dist_exp distance distance_maximum "
    "double_illuminate dtag eccentricity emission error error_bound evaluate expand_thresholds exponent exr "
    "exterior extinction face_indices facets fade_color fade_colour fade_distance fade_power falloff "
    "falloff_angle fclose file_exists fisheye flatness flip focal_point fog fog_alt fog_offset fog_type "
    "fopen for form frequency fresnel function gamma gather gif global global_lights gradient granite "
    "gray_threshold hdr height_field hexagon hf_gray_16 hierarchy hollow hypercomplex iff image_map "
    "image_pattern importance inside inside_vector interior_texture internal interpolate intersection "
    "intervals inverse irid irid_wavelength isosurface jitter jpeg julia julia_fractal lambda lathe leopard "
    "light_group linear_spline linear_sweep load_file looks_like low_error_factor macro magnet major_radius "
    "mandel map_type marble material material_map max_extent max_gradient max_iteration max_sample "
    "max_trace maximum_reuse media media_attenuation media_interaction merge mesh mesh2 mesh_camera method "
    "metric min_extent minimum_reuse mm_per_unit mortar natural_spline nearest_count no_bump_scale no_image "
    "no_radiosity no_reflection no_shadow noise_generator normal normal_indices normal_map normal_vectors "
    "now number_of_sides number_of_tiles number_of_waves octaves offset omega omnimax once onion orient "
    "orientation orthographic ovus panoramic parallel parametric pass_through pattern pavement pgm phase "
    "photons pigment_map pigment_pattern planar png point_at poly poly_wave polynomial pot ppm precision "
    "precompute premultiplied pretrace_end pretrace_start prism prod projected_through pwr quadratic_spline "
    "quartic quaternion quick_color quick_colour quilted radial radiosity radius rainbow ramp_wave range "
    "ratio read reciprocal recursion_limit reflection_exponent render repeat ripples samples save_file "
    "sblue scallop_wave scattering sgreen shadowless sine_wave sint16be sint16le sint32be sint32le sint8 "
    "size sky_sphere slice slope slope_map smooth solid sor spacing sphere_sweep spherical spiral1 spiral2 "
    "spline split_union spotlight spotted sqr square sred srgb srgbf srgbft srgbt statistics steps str "
    "strcmp strength strlen strlwr strupr sturm substr subsurface sum superellipsoid switch sys target text "
    "texture_list texture_map tga thickness threshold tiff tightness tile2 tiles tiling tolerance toroidal "
    "torus trace transform translucency triangle_wave triangular ttf turb_depth turbulence type u_steps "
    "uint16be uint16le uint8 ultra_wide_angle use_alpha use_color use_colour use_index utf8 uv_indices "
    "uv_mapping uv_vectors v_steps val variance vertex_vectors vstr vturbulence warning warp water_level "
    "waves width wood wrinkles write xyz ";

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
