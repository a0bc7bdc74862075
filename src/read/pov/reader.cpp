#include "read/pov/reader.h"

#include "read/pov/camera.h"
#include "read/pov/colors.h"
#include "read/pov/directives.h"
#include "read/pov/expressions.h"
#include "read/pov/flatten.h"
#include "read/pov/objects.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// POV-Ray starts its rays on the surface itself, so ours start as near as rounding allows.
constexpr float kEpsilon = 0;
constexpr int kNyuDepth = 5;
constexpr int kDefaultTraceLevel = 5;

class SceneReader {
 public:
  SceneReader(const ReadContext& context, std::string_view text, bool may_rehearse)
      : context_(context),
        scene_(context.scene),
        parser_(context, text),
        directives_(parser_),
        flattener_(scene_) {
    parser_.may_rehearse = may_rehearse;
    parser_.run_directive = [this](const Token& directive) { directives_.run(directive); };
  }

  /// Returns false if this was only a rehearsal.
  bool read() {
    for (bool done = false; !done;) {
      if (!context_.diagnostics.attempt([&] { done = !read_statement(); })) {
        done = !parser_.skip_to_next_statement();
      }
    }
    if (context_.diagnostics.failed()) return true;
    directives_.finish();
    if (parser_.is_rehearsing()) return false;
    apply_rules(
        context_.options.rules.value_or(parser_.has_povray_directives ? PovRules::kPovRay : PovRules::kNyu));
    return true;
  }

 private:
  /// Returns false at the end of the file.
  bool read_statement() {
    if (parser_.peek().kind == Token::Kind::kEnd) {
      if (!has_statement_) fail({}, "the file holds no scene: it has no camera, light or object");
      return false;
    }
    has_statement_ = true;
    if (const std::optional<Node> node = accept_object(parser_)) {
      context_.diagnostics.attempt([&] { add(*node); });
    } else if (parser_.accept("camera")) {
      camera_ = parse_camera(parser_);
    } else if (parser_.accept("background")) {
      scene_.background = scene_.secondary_background = parse_color_block() * kWhiteLevel;
    } else if (parser_.accept("global_settings")) {
      const Parser::Nesting block = parser_.open_block();
      while (!parser_.accept("}")) read_setting();
    } else if (parser_.peek().is("ambient_light")) {
      read_setting();
    } else if (parser_.peek().is("{") && shape_count_ == 0) {
      fail(parser_.peek().location,
           "a POV-Ray statement cannot start with '{{'; if this is JSON, nothing may come before it");
    } else if (!parser_.accept(";")) {
      parser_.fail_expecting("an object, a camera, a light or a directive");
    }
    return true;
  }

  void add(const Node& node) {
    shape_count_ += node.shape_count;
    if (shape_count_ > limits::kPovShapes) {
      fail(node.location, "the scene is past the limit of 20 million shapes");
    }
    const bool old_filter = parser_.version < 3.7 && context_.options.rules != PovRules::kNyu;
    if (!parser_.is_rehearsing()) flattener_.add(node, old_filter);
  }

  Color parse_color_block() {
    const Parser::Nesting block = parser_.open_block();
    const Color color = narrow(parse_color(parser_).xyz());
    parser_.expect("}");
    return color;
  }

  void read_setting() {
    const Location where = parser_.peek().location;
    if (parser_.accept("ambient_light")) {
      ambient_light_ = parser_.peek().is("{") ? parse_color_block() : narrow(parse_color(parser_).xyz());
      if (smallest(*ambient_light_) < 0) fail(where, "this colour is negative, and a light cannot be");
    } else if (parser_.accept("max_trace_level")) {
      const double level = parse_float(parser_);
      if (level - 1 > limits::kRayDepth) fail(where, "a depth of {} is past the limit of 1,000", level - 1);
      trace_level_ = static_cast<int>(std::max(level, 1.0));
    } else if (parser_.accept("assumed_gamma")) {
      gamma_ =
          parser_.accept("srgb") ? std::nullopt : std::optional(static_cast<float>(parse_float(parser_)));
      if (gamma_ && !(*gamma_ > 0)) fail(where, "assumed_gamma must be above zero");
    } else {
      parser_.fail_expecting("a global setting or '}'");
    }
  }

  void apply_rules(PovRules rules) {
    const bool is_nyu = rules == PovRules::kNyu;
    Camera camera = lower_camera(camera_, rules);
    camera.inside = flattener_.solids_around(camera.position);
    scene_.cameras.push_back(camera);
    scene_.epsilon = kEpsilon;
    scene_.max_depth = is_nyu ? kNyuDepth : trace_level_ - 1;
    scene_.ambient_light = ambient_light_.value_or(all_axes(is_nyu ? 0.0F : 1.0F)) * kWhiteLevel;
    scene_.conventions = {.filters_stop_last_ray = !is_nyu, .smooth_normals_decide_sides = true};
    if (!is_nyu) scene_.gamma = gamma_;
    if (const std::optional<Location> where = flattener_.first_ambient();
        where && is_nyu && !ambient_light_) {
      context_.diagnostics.note(*where,
                                "this finish asks for ambient light, but NYU's rules give none unless it is "
                                "set; --rules povray makes it white");
    }
  }

  const ReadContext& context_;
  Scene& scene_;
  Parser parser_;
  Directives directives_;
  Flattener flattener_;
  bool has_statement_ = false;
  std::int64_t shape_count_ = 0;
  CameraSpec camera_;
  std::optional<Color> ambient_light_;
  std::optional<float> gamma_;
  int trace_level_ = kDefaultTraceLevel;
};

}  // namespace

void read(TextStream& text, std::size_t expected_size, const ReadContext& context) {
  const BulkArray<char> all = text.read_all(expected_size);
  const std::string_view source(all.data(), all.size());
  const Diagnostics before = context.diagnostics;
  if (SceneReader(context, source, true).read()) return;
  context.scene = {};
  context.diagnostics = before;
  SceneReader(context, source, false).read();
}

}  // namespace glint::pov
