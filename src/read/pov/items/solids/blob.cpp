#include "read/pov/items/solids/blob.h"

#include <algorithm>

#include "base/number.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "read/solids/blobs.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

class BlobReader {
 public:
  explicit BlobReader(Parser& parser) : parser_(parser), where_(parser.peek().location) {}

  Shape read() && {
    while (accept_item()) {
      if (parts_.size() > limits::kBlobComponents)
        fail_unsupported(where_, "this blob is past the limit of {} components",
                         spelled(limits::kBlobComponents));
    }
    if (!has_component_) fail(where_, "a blob needs at least one component");
    if (!(threshold_ > 0))
      parser_.warn(where_, "this blob's threshold is not above zero, so it has no surface");
    const std::optional<Blob> blob = threshold_ > 0 ? make_blob(parts_, threshold_) : std::nullopt;
    if (!blob) return Group{};
    if (std::ranges::count(textures_, nullptr) == std::ssize(textures_)) return primitive_of(*blob);
    return share(TexturedBlob{*blob, std::move(textures_)});
  }

 private:
  bool accept_item() {
    const Location where = parser_.peek().location;
    if (parser_.accept("threshold")) {
      threshold_ = parse_float(parser_);
    } else if (parser_.accept("component")) {
      const double strength = parse_float(parser_);
      const double radius = parse_next_float(parser_);
      add({Transform::translation(parse_next_vector(parser_)), 0, strength}, radius, {}, where);
    } else if (parser_.peek().is("sphere") || parser_.peek().is("cylinder")) {
      read_component(parser_.take().is("cylinder"), where);
    } else if (parser_.accept("sturm") || parser_.accept("hierarchy")) {
      parse_switch(parser_);
    } else {
      return false;
    }
    return true;
  }

  void read_component(bool is_cylinder, Location where) {
    const Parser::Nesting block = parser_.open_block();
    SoftPart part{Transform::translation(parse_vector(parser_))};
    if (is_cylinder) {
      const Vec3d axis = parse_next_vector(parser_) - part.placing.origin;
      if (length(axis) < 1e-10) fail(where, "both ends are at the same point, so there is no axis");
      part = {{{perpendicular(axis), cross(unit(axis), perpendicular(axis)), unit(axis)},
               part.placing.origin + axis / 2},
              length(axis) / 2};
    }
    const double radius = parse_next_float(parser_);
    parser_.accept(",");
    parser_.accept("strength");
    part.strength = parse_float(parser_);

    std::optional<Texture> texture;
    while (!parser_.accept("}")) {
      if (const std::optional<Transform> transform = accept_transform(parser_)) {
        part.placing = part.placing.then(*transform);
        if (texture) move(*texture, *transform);
      } else if (parser_.accept("texture")) {
        cover(parser_, texture, parse_texture(parser_));
      } else if (!accept_texture_part(parser_, texture)) {
        parser_.fail_expecting("a texture, a transformation or '}'");
      }
    }
    add(part, radius, texture, where);
  }

  /// The part's lengths are not yet in radii.
  void add(SoftPart part, double radius, const std::optional<Texture>& texture, Location where) {
    has_component_ = true;
    if (radius == 0 || part.strength == 0) return;
    part.placing = Transform::scaling(all_axes(std::abs(radius))).then(part.placing);
    part.half_length /= std::abs(radius);
    check_transform(part.placing, where);
    within_limits(part.placing.axes[2] * part.half_length, where);
    parts_.push_back(part);
    textures_.push_back(texture ? share(*texture) : nullptr);
  }

  Parser& parser_;
  Location where_;
  double threshold_ = 1;
  bool has_component_ = false;
  std::vector<SoftPart> parts_;
  std::vector<Shared<Texture>> textures_;  ///< Beside them.
};

}  // namespace

Shape parse_blob(Parser& parser) { return BlobReader(parser).read(); }

}  // namespace glint::pov
