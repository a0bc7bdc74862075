#include "read/ply/reader.h"

#include "base/failure.h"
#include "base/text_stream.h"
#include "read/ply/packed.h"
#include "read/ply/triangulate.h"
#include "read/ply/values.h"
#include "scene/limits.h"

namespace glint::ply {
namespace {

const ElementList& find_element(const Header& header, std::string_view name) {
  for (const ElementList& element : header.elements) {
    if (equal_ignoring_case(element.name, name)) return element;
  }
  fail({header.body_location.file}, "the PLY file has no element '{}'", name);
}

const Property* find_property(const ElementList& element, std::initializer_list<std::string_view> names,
                              bool is_list) {
  for (const Property& property : element.properties) {
    const auto matches = [&](std::string_view name) { return equal_ignoring_case(property.name, name); };
    if (property.length_type.has_value() == is_list && std::any_of(names.begin(), names.end(), matches)) {
      return &property;
    }
  }
  fail(element.location, "{} has no {} '{}'", quote(element.name), is_list ? "list" : "property",
       *names.begin());
}

/// Grows by doubling, so that many files in one scene are not each copied many times.
template <typename T>
void make_room(BulkArray<T>& array, std::size_t more) {
  if (array.size() + more > array.capacity()) array.reserve(std::max(array.size() + more, 2 * array.size()));
}

struct LargeFace {
  std::size_t first_triangle, corners;
};

template <typename Values>
class BodyReader {
 public:
  BodyReader(const Header& header, Scene& scene)
      : header_(header),
        scene_(scene),
        values_(header),
        vertices_(find_element(header, "vertex")),
        faces_(find_element(header, "face")),
        first_vertex_(scene.positions.size()) {}

  Result read() {
    const std::size_t first_triangle = scene_.triangles.size();
    for (const ElementList& element : header_.elements) {
      values_.start(element);
      if (&element == &vertices_) {
        read_vertices();
      } else if (&element == &faces_) {
        read_faces();
      } else {
        skip_element(element);
      }
    }
    split_large_faces();
    const std::size_t count = scene_.triangles.size() - first_triangle;
    return {{.first = static_cast<std::uint32_t>(first_triangle), .count = static_cast<std::uint32_t>(count)},
            farthest_};
  }

 private:
  void read_vertices() {
    const Property* const x = find_property(vertices_, {"x"}, false);
    const Property* const y = find_property(vertices_, {"y"}, false);
    const Property* const z = find_property(vertices_, {"z"}, false);
    make_room(scene_.positions, vertices_.count);
    scene_.positions.resize(first_vertex_ + vertices_.count);
    const std::span<Vec3f> positions = std::span(scene_.positions).subspan(first_vertex_);
    std::string_view* const bytes = values_.native_bytes();
    if (const auto farthest =
            bytes != nullptr ? take_packed_vertices(vertices_, *bytes, positions) : std::nullopt) {
      farthest_ = *farthest;
      return;
    }
    for (Vec3f& position : positions) {
      for (const Property& property : vertices_.properties) {
        if (&property == x) {
          position.x = coordinate(property.type);
        } else if (&property == y) {
          position.y = coordinate(property.type);
        } else if (&property == z) {
          position.z = coordinate(property.type);
        } else {
          skip_property(property);
        }
      }
    }
  }

  float coordinate(Type type) {
    const double value = values_.next(type);
    if (!(std::abs(value) <= limits::kNumber)) {
      fail(values_.location(), "the coordinate {} is not a finite number within the limit of 1e30", value);
    }
    farthest_ = std::max(farthest_, std::abs(value));
    return static_cast<float>(value);
  }

  void read_faces() {
    const Property* const corners = find_property(faces_, {"vertex_indices", "vertex_index"}, true);
    make_room(scene_.triangles, faces_.count);
    std::size_t face = 0;
    if (std::string_view* const bytes = values_.native_bytes()) {
      face = take_packed_triangles(faces_, *bytes, static_cast<std::uint32_t>(first_vertex_),
                                   static_cast<std::uint32_t>(vertices_.count), scene_.triangles);
    }
    for (; face < faces_.count; ++face) {
      for (const Property& property : faces_.properties) {
        if (&property == corners) {
          read_face(property, face);
        } else {
          skip_property(property);
        }
      }
    }
  }

  void read_face(const Property& list, std::size_t face) {
    const std::size_t length = list_length(list);
    if (length < 3) fail(values_.location(), "face {} has {} indices, but a face needs three", face, length);
    const std::uint32_t a = corner(list.type, face);
    const std::uint32_t b = corner(list.type, face);
    const std::uint32_t c = corner(list.type, face);
    if (length == 3) return scene_.triangles.push_back({a, b, c});
    outlines_.insert(outlines_.end(), {a, b, c});
    for (std::size_t i = 3; i < length; ++i) outlines_.push_back(corner(list.type, face));
    large_faces_.push_back({scene_.triangles.size(), length});
    scene_.triangles.resize(scene_.triangles.size() + length - 2);
  }

  /// This waits for the vertices, which may come after the faces.
  void split_large_faces() {
    std::span<const std::uint32_t> rest = outlines_;
    for (const auto& [first_triangle, corners] : large_faces_) {
      triangulate(scene_.positions, rest.first(corners),
                  std::span(scene_.triangles).subspan(first_triangle, corners - 2));
      rest = rest.subspan(corners);
    }
  }

  std::uint32_t corner(Type type, std::size_t face) {
    const double index = values_.next(type);
    if (!is_whole_below(index, vertices_.count)) {
      fail(values_.location(), "vertex {} of face {} does not exist: the file has {}, numbered from 0", index,
           face, vertices_.count);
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

  const Header& header_;
  Scene& scene_;
  Values values_;
  const ElementList& vertices_;
  const ElementList& faces_;
  std::size_t first_vertex_;
  double farthest_ = 0;
  std::vector<LargeFace> large_faces_;
  std::vector<std::uint32_t> outlines_;  ///< Their corners, one face after another.
};

bool declares_binary(std::string_view bytes) {
  const std::string_view header = bytes.substr(0, bytes.find("end_header"));
  const std::size_t format = std::min(header.find("\nformat"), header.find("\rformat"));
  if (format == std::string_view::npos) return false;
  return trim(header.substr(format + std::strlen("\nformat"))).starts_with("binary");
}

}  // namespace

Result parse(std::string_view bytes, std::uint32_t file, Scene& scene) {
  BulkArray<char> text;
  if (!declares_binary(bytes)) {
    text = decode_text(bytes);
    bytes = {text.data(), text.size()};
  }
  const Header header = parse_header(bytes, file);
  switch (header.encoding) {
    case Encoding::kLittleEndian: return BodyReader<BinaryValues<std::endian::little>>(header, scene).read();
    case Encoding::kBigEndian: return BodyReader<BinaryValues<std::endian::big>>(header, scene).read();
    case Encoding::kAscii: break;
  }
  return BodyReader<TextValues>(header, scene).read();
}

Result read(const std::string& path, Location where, const ReadContext& context) {
  try {
    const BulkArray<char> bytes = InputFile(path).read_all();
    return parse({bytes.data(), bytes.size()}, context.diagnostics.add_file({path, where}), context.scene);
  } catch (const Failure& failure) {
    fail(where, "cannot read the PLY file {}: {}", quote(path), failure.what());
  }
}

}  // namespace glint::ply
