#include "read/pov/reader.h"

#include <utility>

#include "base/number.h"
#include "base/source_file.h"
#include "base/text.h"
#include "read/pov/items/atmosphere.h"
#include "read/pov/items/camera.h"
#include "read/pov/items/media.h"
#include "read/pov/items/objects.h"
#include "read/pov/items/radiosity.h"
#include "read/pov/language/builtin/keywords.h"
#include "read/pov/language/builtin/predeclared.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/directives.h"
#include "read/pov/language/expressions.h"
#include "read/pov/lowering/flatten.h"
#include "read/pov/lowering/media.h"
#include "read/pov/lowering/quality.h"
#include "read/pov/nyu_subset.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// POV-Ray starts its rays on the surface itself, so ours start as near as rounding allows.
constexpr float kEpsilon = 0;

constexpr int kNyuDepth = 5;
constexpr int kDefaultTraceLevel = 5;
constexpr int kHighestTraceLevel = 256;
constexpr float kDefaultBailout = 1.0F / 255;

class SceneReader {
 public:
  SceneReader(const ReadContext& context, std::string_view text, PovRules rules)
      : context_(context),
        scene_(context.scene),
        text_(text),
        parser_(context, text, rules),
        directives_(parser_),
        flattener_(context) {
    parser_.set_preprocessor(directives_);
  }

  void read() {
    predeclare(parser_);
    if (const std::optional<PovCall>& call = context_.options.pov_call; call && !call->header.empty())
      directives_.include_header(call->header);
    for (bool done = false; !done;) {
      if (!context_.diagnostics.attempt([&] { naming_callers([&] { done = !read_statement(); }); })) {
        done = !parser_.skip_to_next_statement();
      }
    }
    if (context_.diagnostics.failed()) return;
    directives_.flow().finish();
    apply_rules();
    flattener_.finish(parser_.settings().wave_count);
  }

 private:
  template <typename Step>
  void naming_callers(const Step& step) {
    try {
      step();
    } catch (InputError& error) {
      directives_.flow().name_callers(error);
      throw;
    }
  }

  /// Returns false at the end of the file.
  bool read_statement() {
    if (parser_.peek().kind == Token::Kind::kEnd) {
      if (!has_statement_) fail({}, "the file holds no scene: it has no camera, light or object");
      return false;
    }
    if (!std::exchange(has_statement_, true) && !is_supported_keyword(parser_.peek().text) &&
        !is_unsupported_keyword(parser_.peek().text) && !looks_like_povray(text_)) {
      fail_as_no_scene(parser_.peek().location, "this text");
    }
    const Location where = parser_.peek().location;
    if (const std::optional<Node> node = accept_object(parser_)) {
      context_.diagnostics.attempt([&] { naming_callers([&] { add(*node, where); }); });
    } else if (parser_.accept("camera")) {
      read_camera();
    } else if (parser_.accept("background")) {
      read_background();
    } else if (parser_.accept("fog")) {
      add_fog(parse_fog(parser_), where);
    } else if (parser_.accept("media")) {
      const MediumSpec medium = parse_medium(parser_);
      if (quality_ >= Quality::kAir) flattener_.add_to_air(medium, where);
    } else if (parser_.accept("rainbow")) {
      add_rainbow(parse_rainbow(parser_), where);
    } else if (parser_.accept("sky_sphere")) {
      if (scene_.sky) parser_.warn(where, "this sky_sphere replaces the one before it");
      flattener_.set_sky(parse_sky(parser_), where);
    } else if (parser_.accept("global_settings")) {
      const Parser::Nesting block = parser_.open_block();
      while (!parser_.accept("}")) read_setting();
    } else if (parser_.peek().is("ambient_light")) {
      read_setting();
    } else if (parser_.peek().is("max_trace_level") || parser_.peek().is("max_intersections")) {
      parser_.warn(parser_.peek().location, "this belongs in global_settings");
      read_setting();
    } else if (parser_.peek().is("declare") || parser_.peek().is("include") || parser_.peek().is("default") ||
               parser_.peek().is("version")) {
      parser_.warn(parser_.peek().location, "a '#' is missing before this directive");
      directives_.run(parser_.take());
    } else if (parser_.peek().is("{") && shape_count_ == 0) {
      fail(parser_.peek().location,
           "a POV-Ray statement cannot start with '{{'; if this is JSON, nothing may come before it");
    } else if (!parser_.accept(";")) {
      parser_.fail_expecting("an object, a camera, a light or a directive");
    }
    return true;
  }

  void add(const Node& node, Location where) {
    shape_count_ += node.shape_count;
    if (shape_count_ > limits::kPovShapes) {
      fail_unsupported(node.location, "the scene is past the limit of {} shapes",
                       spelled(limits::kPovShapes));
    }
    flattener_.add(node, parser_.settings().default_texture, where);
  }

  void add_fog(const Fog& fog, Location where) {
    if (scene_.atmosphere.size() == limits::kLayers)
      fail_unsupported(where, "the scene is past the limit of {} fogs", limits::kLayers);

    if (fog.distance != 0 && quality_ >= Quality::kAir)
      scene_.atmosphere.push_back(lower_fog(fog, scene_.origin));
  }

  void add_rainbow(const RainbowSpec& spec, Location where) {
    if (scene_.rainbows.size() == limits::kLayers)
      fail_unsupported(where, "the scene is past the limit of {} rainbows", limits::kLayers);
    const std::optional<Rainbow> rainbow = lower_rainbow(flattener_.patterns_at(where), spec);
    if (rainbow && quality_ >= Quality::kAir) scene_.rainbows.push_back(*rainbow);
  }

  void read_camera() {
    // Before version 3.5, a second camera went on from the first.
    const bool continues = parser_.version().of_syntax() < 350;
    if (camera_ && !continues)
      parser_.warn(parser_.peek().location, "this camera replaces the one before it");
    camera_ = parse_camera(parser_, continues && camera_ ? *camera_ : parser_.settings().default_camera);
  }

  void read_background() {
    const Numbers color = parse_color_block();
    background_ = {color.xyz(), color[3], color[4]};
    // Since version 3.7 there is black behind it, unless the picture has alpha.
    const double opacity = parser_.version().has_legacy_colors() || context_.options.alpha
                               ? 1
                               : std::clamp(1 - color[4], -1e3, 1e3);
    scene_.background = scene_.secondary_background = narrow(color.xyz() * opacity) * kWhiteLevel;
  }

  Numbers parse_color_block() {
    const Parser::Nesting block = parser_.open_block();
    const Numbers color = parse_color(parser_);
    parser_.expect("}");
    return color;
  }

  void read_gamma(Location where) {
    // Colours that are already sRGB need no change.
    const auto gamma =
        parser_.accept("srgb") ? std::nullopt : std::optional(static_cast<float>(parse_float(parser_)));
    if (gamma && !(*gamma > 0)) fail(where, "assumed_gamma must be above zero");
    if (std::exchange(parser_.settings().states_gamma, true))
      return parser_.warn(where, "the first assumed_gamma holds, and this one is ignored");
    parser_.settings().gamma = gamma;
  }

  bool accept_pattern_setting(Location where) {
    if (parser_.accept("noise_generator")) {
      parser_.settings().noise_generator = static_cast<int>(std::clamp(parse_float(parser_), 1.0, 3.0));
    } else if (parser_.accept("number_of_waves")) {
      const double count = parse_float(parser_);
      if (count < 1 || count > limits::kWaves)
        fail_unsupported(where, "number_of_waves is from 1 to the limit of {}", spelled(limits::kWaves));
      parser_.settings().wave_count = static_cast<int>(count);
    } else {
      return false;
    }
    return true;
  }

  bool accept_light_setting(Location where) {
    if (parser_.accept("radiosity")) {
      radiosity_ = parse_radiosity(parser_, radiosity_.value_or(Radiosity{}));
    } else if (parser_.peek().is("photons")) {
      context_.diagnostics.warn_of_omission(where, "photons");
      parser_.skip_unsupported_block();
    } else if (parser_.accept("irid_wavelength")) {
      scene_.wavelengths = narrow(parse_color(parser_).xyz());
    } else {
      return false;
    }
    return true;
  }

  void read_setting() {
    const Location where = parser_.peek().location;
    if (parser_.accept("ambient_light")) {
      ambient_light_ = narrow((parser_.peek().is("{") ? parse_color_block() : parse_color(parser_)).xyz());
    } else if (parser_.accept("max_trace_level")) {
      const double level = parse_float(parser_);
      if (level >= kHighestTraceLevel + 1) {
        parser_.warn(where,
                     fmt::format("this is taken as {}, the most that POV-Ray allows", kHighestTraceLevel));
      }
      trace_level_ = static_cast<int>(std::clamp<double>(level, 1, kHighestTraceLevel));
    } else if (parser_.accept("adc_bailout")) {
      bailout_ = static_cast<float>(parse_float(parser_));
    } else if (parser_.accept("charset")) {
      parser_.settings().has_unicode = !parser_.take().is("ascii");
    } else if (parser_.accept("mm_per_unit") || parser_.accept("max_intersections")) {
      parse_float(
          parser_);  // The first is for subsurface light, and the second sized a buffer in older versions.
    } else if (parser_.accept("assumed_gamma")) {
      read_gamma(where);
    } else if (!accept_pattern_setting(where) && !accept_light_setting(where)) {
      parser_.fail_expecting("a global setting or '}'");
    }
  }

  /// Before version 3.7, all that a camera ray misses is clear.
  [[nodiscard]] Matte matte() const {
    if (parser_.version().has_legacy_colors()) return {};
    const auto [rgb, filter, transmit] = background_;
    return {narrow(rgb * std::clamp(1 - filter - transmit, -1e3, 1e3)) * kWhiteLevel,
            narrow(rgb * filter + all_axes(transmit)), true};
  }

  void apply_rules() {
    const bool is_nyu = parser_.rules() == PovRules::kNyu;
    const bool is_legacy = !is_nyu && parser_.version().has_legacy_colors();
    const CameraSpec spec = camera_.value_or(parser_.settings().default_camera);
    Camera camera = lower_camera(spec, parser_.rules());
    if (spec.normal) camera.bump = flattener_.patterns_at(spec.place).normal(*spec.normal, {});
    if (quality_ >= Quality::kAir) camera.integrator.radiosity = radiosity_;
    camera.position = context_.to_scene().point(camera.position);
    scene_.cameras.push_back(camera);
    scene_.epsilon = kEpsilon;
    scene_.max_depth = is_nyu ? kNyuDepth : trace_level_ - 1;
    scene_.ambient_light = ambient_light_.value_or(all_axes(is_nyu ? 0.0F : 1.0F)) * kWhiteLevel;
    // Since version 3.7, bounced light takes the place of ambient light.
    if (camera.integrator.radiosity && !is_legacy) scene_.ambient_light = {};
    scene_.conventions = {.filters_stop_last_ray = !is_nyu,
                          .smooth_normals_decide_sides = true,
                          .pigments_tint_ambient = true,
                          .dark_filters_stay_opaque = is_legacy,
                          .bumps_face_the_ray = true,
                          .total_reflections_weigh_less = !is_nyu};
    if (scene_.sky) scene_.sky->multiplies_layers = is_legacy;
    if (context_.options.alpha) scene_.matte = matte();
    limit_lights(scene_.lights, quality_);
    scene_.noise_generator = parser_.noise_generator();
    if (!is_nyu) {
      scene_.gamma = parser_.working_gamma();
      scene_.floats_decode_srgb =
          context_.options.pov_call && parser_.settings().states_gamma && !scene_.gamma;
      scene_.min_weight = bailout_;
    }
    if (const std::optional<Location> where = flattener_.first_ambient();
        where && is_nyu && !ambient_light_) {
      context_.diagnostics.note(*where,
                                "this finish asks for ambient light, but NYU's rules give none unless it is "
                                "set; --rules povray makes it white");
    }
  }

  const ReadContext& context_;
  Scene& scene_;
  std::string_view text_;
  Parser parser_;
  Directives directives_;
  Flattener flattener_;
  int quality_ = context_.options.pov_quality();
  bool has_statement_ = context_.options.pov_call.has_value();  ///< Or needs none, to be taken for a scene.
  Rgbft background_{.transmit = 1};
  std::int64_t shape_count_ = 0;
  std::optional<CameraSpec> camera_;
  std::optional<Color> ambient_light_;
  std::optional<Radiosity> radiosity_;

  float bailout_ = kDefaultBailout;
  int trace_level_ = kDefaultTraceLevel;
};

}  // namespace

void read(TextStream& text, std::size_t expected_size, const ReadContext& context) {
  const BulkArray<char> all = text.read_all(expected_size);
  const std::string_view source(all.data(), all.size());
  const PovRules rules = context.options.rules
                             ? *context.options.rules
                             : (keeps_to_nyu_subset(source) ? PovRules::kNyu : PovRules::kPovRay);
  SceneReader(context, source, rules).read();
}

}  // namespace glint::pov
