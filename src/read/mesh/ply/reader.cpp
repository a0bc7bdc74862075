#include "read/mesh/ply/reader.h"

#include <unordered_map>
#include <utility>

#include "base/text_stream.h"
#include "read/mesh/faces.h"
#include "read/mesh/ply/face_textures.h"
#include "read/mesh/ply/layout_check.h"
#include "read/mesh/ply/packed.h"
#include "read/mesh/ply/values.h"
#include "read/mesh/ply/vertex_fields.h"
#include "scene/limits.h"

namespace glint::ply {
namespace {

const ElementList* find_element(const Header& header, std::string_view name) {
  for (const ElementList& element : header.elements) {
    if (equal_ignoring_case(element.name, name)) return &element;
  }
  return nullptr;
}

const Property& corner_list(const ElementList& element) {
  for (const Property& property : element.properties) {
    if (property.length_type && is_listed(lower_case(property.name), "vertex_indices vertex_index"))
      return property;
  }
  fail(element.location, "{} has no list 'vertex_indices'", quote(element.name));
}

bool is_usable(Vec3d v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z) <= 3 * limits::kNumber; }

template <typename Values>
class BodyReader {
 public:
  BodyReader(const Header& header, const ReadContext& context, const MeshExtras& extras)
      : header_(header),
        scene_(context.scene),
        diagnostics_(context.diagnostics),
        extras_(extras),
        values_(header),
        vertices_(find_element(header, "vertex")),
        first_vertex_(scene_.positions.size()),
        collector_(context, extras, header.body_location.file),
        textures_(header, context, extras, first_vertex_) {}

  MeshResult read() {
    if (vertices_ == nullptr) fail({header_.body_location.file}, "the PLY file has no element 'vertex'");
    for (const ElementList& element : header_.elements) {
      values_.start(element);
      if (&element == vertices_) {
        read_vertices();
      } else if (&element == find_element(header_, "face")) {
        read_faces(element);
      } else if (&element == find_element(header_, "tristrips")) {
        read_lists(element, 0, [&](const Property& list, std::size_t item) { read_strips(list, item); });
      } else {
        skip_element(element);
      }
    }
    const Mesh mesh = collector_.finish();
    refuse_unusable_corners(mesh);
    textures_.finish();
    warn_of_losses();
    return {mesh, farthest_};
  }

 private:
  void read_vertices() {
    const std::vector<std::size_t> fields = assign_fields(*vertices_, extras_);
    make_room(scene_.positions, vertices_->count);
    scene_.positions.resize(first_vertex_ + vertices_->count);
    std::string_view* const bytes = extras_.exact == nullptr ? values_.native_bytes() : nullptr;
    const std::span<Vec3f> positions = std::span(scene_.positions).subspan(first_vertex_);
    if (const auto farthest =
            bytes != nullptr ? take_packed_vertices(*vertices_, *bytes, positions) : std::nullopt) {
      farthest_ = *farthest;
      return;
    }
    const bool has_normals = has_fields(fields, kFirstNormalField, kFirstUvField);
    const bool has_uvs = has_fields(fields, kFirstUvField, kFirstColorField);
    const bool has_colors = has_fields(fields, kFirstColorField, kSkipped);
    if (has_normals) scene_.normals.resize(first_vertex_, Vec3f{});
    for (std::size_t i = 0; i < positions.size(); ++i) {
      std::array<double, kFieldNames.size()> v{};
      for (std::size_t p = 0; p < fields.size(); ++p) {
        if (fields[p] == kSkipped) {
          skip_property(vertices_->properties[p]);
        } else {
          const Type type = vertices_->properties[p].type;
          v[fields[p]] = values_.next(type);
          if (fields[p] >= kFirstColorField) v[fields[p]] /= white_of(type);
        }
      }
      store_position(first_vertex_ + i, {v[0], v[1], v[2]});
      if (has_uvs)
        extras_.uvs->push_back(
            is_usable({v[6], v[7], 0}) ? Uv{static_cast<float>(v[6]), static_cast<float>(v[7])} : Uv{});
      if (has_colors)
        extras_.colors->push_back(is_usable({v[8], v[9], v[10]}) ? narrow(Vec3d{v[8], v[9], v[10]})
                                                                 : Color{});
      const Vec3d normal{v[3], v[4], v[5]};
      if (has_normals)
        scene_.normals.push_back(is_usable(normal) && has_direction(normal) ? narrow(unit(normal)) : Vec3f{});
    }
  }

  /// Scanners write NaN for the points that they missed, and no face uses those.
  void store_position(std::size_t index, Vec3d position) {
    if (!is_usable(position)) {
      unusable_.emplace(index, values_.mark());
      position = {};
    }
    farthest_ = std::max(farthest_, largest(abs(position)));
    scene_.positions[index] = narrow(position);
    if (extras_.exact != nullptr) extras_.exact->push_back(position);
  }

  void refuse_if_unusable(std::uint32_t corner) const {
    if (const auto found = unusable_.find(corner); found != unusable_.end()) {
      fail(values_.location(found->second),
           "a face uses vertex {}, and one of its coordinates is not a finite number within the limit of {}",
           corner - first_vertex_, spelled(limits::kNumber));
    }
  }

  void refuse_unusable_corners(const Mesh& mesh) const {
    if (unusable_.empty()) return;
    for (const Triangle& triangle : std::span(scene_.triangles).subspan(mesh.first, mesh.count)) {
      for (const std::uint32_t corner : triangle) refuse_if_unusable(corner);
    }
  }

  void read_faces(const ElementList& faces) {
    if (faces.count == 0) return;
    corner_list(faces);
    const auto has = [&](std::string_view name) {
      return std::ranges::count(faces.properties, name, &Property::name) > 0;
    };
    const bool takes_textures = textures_.are_wanted() && &faces > vertices_;
    if (extras_.colors != nullptr && has("red"))
      diagnostics_.warn(faces.location, "the colours of faces are not shown, only the colours of vertices");
    if (extras_.colors != nullptr && has("texcoord") && !takes_textures)
      diagnostics_.warn(faces.location,
                        "the faces' texture coordinates are ignored: they need a 'comment TextureFile', and "
                        "the vertices before them");
    if (takes_textures && (has("texcoord") || has("texnumber"))) return read_textured_faces(faces);
    make_room(scene_.triangles, faces.count);
    std::size_t taken = 0;
    if (std::string_view* const bytes = values_.native_bytes()) {
      taken = take_packed_triangles(faces, *bytes, static_cast<std::uint32_t>(first_vertex_),
                                    static_cast<std::uint32_t>(vertices_->count), scene_.triangles);
    }
    read_lists(faces, taken, [&](const Property& list, std::size_t face) {
      if (read_corners(list, face)) collector_.add_face(corners_);
    });
  }

  void read_textured_faces(const ElementList& faces) {
    const Property& corners = corner_list(faces);
    std::vector<double> coordinates;
    for (std::size_t face = 0; face < faces.count; ++face) {
      bool is_face = false;
      coordinates.clear();
      for (const Property& property : faces.properties) {
        if (&property == &corners) {
          is_face = read_corners(property, face);
        } else if (property.name == "texcoord" && property.length_type) {
          for (std::size_t left = list_length(property); left > 0; --left)
            coordinates.push_back(values_.next(property.type));
        } else if (property.name == "texnumber" && !property.length_type) {
          textures_.use_image(values_.next(property.type), faces.location);
        } else {
          skip_property(property);
        }
      }
      if (!is_face) continue;
      for (const std::uint32_t corner : corners_) refuse_if_unusable(corner);
      textures_.give_coordinates(corners_, coordinates);
      collector_.add_face(corners_);
    }
  }

  template <typename ReadList>
  void read_lists(const ElementList& element, std::size_t first, const ReadList& read_list) {
    if (first == element.count) return;
    const Property& corners = corner_list(element);
    for (std::size_t item = first; item < element.count; ++item) {
      for (const Property& property : element.properties) {
        if (&property == &corners) {
          read_list(property, item);
        } else {
          skip_property(property);
        }
      }
    }
  }

  /// Returns whether they are enough for a face.
  bool read_corners(const Property& list, std::size_t face) {
    const std::size_t length = list_length(list);
    if (length < 3 && short_faces_++ == 0) first_short_face_ = values_.location();
    corners_.clear();
    while (corners_.size() < length) corners_.push_back(corner(values_.next(list.type), face));
    return length >= 3;
  }

  /// -1 ends one strip and starts the next.
  void read_strips(const Property& list, std::size_t item) {
    corners_.clear();
    for (std::size_t left = list_length(list); left > 0; --left) {
      const double index = values_.next(list.type);
      if (index != -1 && index != std::numeric_limits<std::uint32_t>::max()) {
        corners_.push_back(corner(index, item));
      } else {
        collector_.add_strip(corners_);
        corners_.clear();
      }
    }
    collector_.add_strip(corners_);
  }

  std::uint32_t corner(double index, std::size_t face) {
    if (!is_whole_below(index, vertices_->count)) {
      fail(values_.location(), "vertex {} of face {} does not exist: the file has {}, numbered from 0", index,
           face, vertices_->count);
    }
    return static_cast<std::uint32_t>(first_vertex_) + static_cast<std::uint32_t>(index);
  }

  std::size_t list_length(const Property& list) {
    const double length = values_.next(list.length_type.value_or(list.type));
    if (!is_whole_below(length, limits::kIndex)) {
      fail(values_.location(), "{} is not the length of a list", length);
    }
    return static_cast<std::uint32_t>(length);
  }

  static bool is_whole_below(double value, std::size_t end) {
    return value >= 0 && value < static_cast<double>(static_cast<std::int64_t>(end)) &&
           value == static_cast<std::int32_t>(value);
  }

  void skip_property(const Property& property) {
    for (std::size_t left = property.length_type ? list_length(property) : 1; left > 0; --left) {
      values_.skip(property.type);
    }
  }

  void skip_element(const ElementList& element) {
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      for (const Property& property : element.properties) skip_property(property);
    }
  }

  void warn_of_losses() {
    if (const std::optional<Location> surplus = values_.surplus()) {
      const std::optional<InputError> cause = find_overlong_line(header_);
      if (cause && short_faces_ > 0) throw InputError(*cause);
      diagnostics_.warn(
          cause ? cause->location : *surplus,
          cause ? cause->what() : "the file holds more data than its header says, and the rest is ignored");
    }
    if (short_faces_ > 0) {
      diagnostics_.warn(first_short_face_,
                        fmt::format("faces of under three corners are left out: {} here", short_faces_));
    }
  }

  const Header& header_;
  Scene& scene_;
  Diagnostics& diagnostics_;
  const MeshExtras& extras_;
  Values values_;
  const ElementList* vertices_;
  std::size_t first_vertex_;
  FaceCollector collector_;
  FaceTextures textures_;
  double farthest_ = 0;
  std::vector<std::uint32_t> corners_;
  std::unordered_map<std::size_t, typename Values::Mark> unusable_;
  std::size_t short_faces_ = 0;
  Location first_short_face_;
};

bool declares_binary(std::string_view bytes) {
  for (std::string_view word = take_word(bytes); !word.empty(); word = take_word(bytes)) {
    if (equal_ignoring_case(word, "end_header")) break;
    if (equal_ignoring_case(word, "comment"))
      bytes.remove_prefix(std::min(bytes.find_first_of("\r\n"), bytes.size()));
    if (equal_ignoring_case(word, "format")) return lower_case(take_word(bytes)).starts_with("binary");
  }
  return false;
}

MeshResult read_text_body(const Header& header, const ReadContext& context, const MeshExtras& extras) {
  try {
    return BodyReader<TextValues>(header, context, extras).read();
  } catch (const InputError& error) {
    const std::optional<InputError> cause = find_overlong_line(header);
    if (cause && cause->location.line <= error.location.line) throw InputError(*cause);
    throw;
  }
}

}  // namespace

MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras) {
  BulkArray<char> text;
  if (!declares_binary(bytes)) {
    text = decode_text(bytes);
    bytes = {text.data(), text.size()};
  }
  const Header header = parse_header(bytes, file);
  switch (header.encoding) {
    case Encoding::kLittleEndian:
      return BodyReader<BinaryValues<std::endian::little>>(header, context, extras).read();
    case Encoding::kBigEndian:
      return BodyReader<BinaryValues<std::endian::big>>(header, context, extras).read();
    case Encoding::kAscii: break;
  }
  return read_text_body(header, context, extras);
}

}  // namespace glint::ply
