#include "read/mesh/obj.h"

#include <algorithm>
#include <charconv>
#include <unordered_map>

#include "base/number.h"
#include "read/mesh/faces.h"
#include "read/mesh/lines.h"
#include "read/mesh/obj_pieces.h"
#include "read/mesh/obj_vertices.h"

namespace glint::obj {
namespace {

class ObjReader {
 public:
  ObjReader(std::string_view text, std::uint32_t file, const ReadContext& context, const MeshExtras& extras)
      : text_(text),
        file_(file),
        lines_(text, file),
        scene_(context.scene),
        diagnostics_(context.diagnostics),
        extras_(extras),
        faces_(scene_),
        vertices_(scene_, extras, file) {
    // A closed mesh takes at least about this much text, so its arrays are seldom copied as they grow.
    constexpr std::size_t kBytesForEachVertex = 64;
    const std::size_t expected = text.size() / kBytesForEachVertex;
    vertices_.reserve(expected);
    make_room(scene_.triangles, 2 * expected);
  }

  MeshResult read() {
    std::uint32_t lines_before = 0;
    for_each_piece(text_, [&](const Piece& piece) {
      if (!take_converted(piece)) {
        for (lines_ = Lines(piece.text, file_, lines_before); lines_.next();) read_statement(lines_.word());
      }
      lines_before += piece.line_count;
    });
    const Mesh mesh = faces_.finish();
    vertices_.finish(mesh, uvs_, normals_);
    return {mesh, farthest_};
  }

 private:
  /// False if the piece has to be read line by line, which also finds the place of any fault.
  bool take_converted(const Piece& piece) {
    const auto& [position, uv, normal] = piece.highest;
    if (piece.keyword.empty() || position > vertices_.count() || uv > uvs_.size() || normal > normals_.size())
      return false;
    if (piece.keyword == "v") {
      for (const Vec3d vector : piece.vectors) add_position(vector);
    } else if (piece.keyword == "vn") {
      for (const Vec3d vector : piece.vectors) add_normal(vector);
    } else if (piece.keyword == "vt") {
      for (const Vec3d vector : piece.vectors) uvs_.push_back(Uv{narrow(vector).x, narrow(vector).y});
    } else {
      add_faces(piece);
    }
    return true;
  }

  void add_faces(const Piece& piece) {
    const auto index = [](std::uint32_t number) { return static_cast<std::int32_t>(number) - 1; };
    std::span<const Corner> rest = piece.corners;
    for (const std::uint32_t size : piece.face_sizes) {
      corners_.clear();
      for (const auto& [position, uv, normal] : rest.first(size)) {
        corners_.push_back(
            vertices_.find(index(position), wanted({index(uv), normal > 0 ? index(normal) : group_})));
      }
      faces_.add_face(corners_);
      rest = rest.subspan(size);
    }
  }

  [[nodiscard]] Attributes wanted(Attributes given) const {
    return {extras_.uvs != nullptr ? given.uv : kNone, extras_.normals ? given.normal : kNone};
  }

  std::size_t add_position(Vec3d position) {
    farthest_ = std::max(farthest_, largest(abs(position)));
    return vertices_.add(position);
  }

  void add_normal(Vec3d normal) {
    normals_.push_back(has_direction(normal) ? narrow(unit(normal)) : Vec3f{});
  }

  void read_statement(std::string_view keyword) {
    if (keyword == "v") return read_position();
    if (keyword == "f") return read_face();
    if (keyword == "vn") return read_normal();
    if (keyword == "vt")
      return uvs_.push_back(
          {static_cast<float>(lines_.number()), lines_.has_more() ? static_cast<float>(lines_.number()) : 0});
    if (keyword == "s") return read_smoothing_group();
    if (keyword == "mtllib" || keyword == "usemtl") return note_material(keyword == "mtllib");
    if (keyword.empty() || is_listed(keyword, "o g mg vp deg cstype parm trim hole end")) return;
    if (!is_letter(keyword[0]))
      fail(lines_.location(), "expected a statement such as 'v' or 'f', but found {}", quote(keyword));
    warn_once(keyword,
              fmt::format("{} is left out, here and from here on: Glint draws only faces", quote(keyword)));
  }

  void warn_once(std::string_view kind, std::string_view text) {
    if (!diagnostics_.takes_warnings() || std::ranges::count(warned_, kind) > 0) return;
    warned_.push_back(kind);
    diagnostics_.warn(lines_.location(), text);
  }

  /// A fourth number is a weight for curves. Three more are a colour.
  void read_position() {
    const std::size_t index = add_position(lines_.vector());
    if (extras_.colors == nullptr || !lines_.has_more()) return;
    const double red = lines_.number();
    if (!lines_.has_more()) return;
    extras_.colors->resize(index, all_axes(1.0F));
    extras_.colors->push_back(narrow(Vec3d{red, lines_.number(), lines_.number()}));
  }

  /// Exporters write NaN for the normals of faces with no area.
  void read_normal() {
    Lines ahead = lines_;
    const bool is_usable = parse_number(ahead.word()).has_value();
    add_normal(is_usable ? lines_.vector() : Vec3d{});
  }

  void read_smoothing_group() {
    const std::string_view name = lines_.word();
    const auto next = static_cast<std::int32_t>(kNone - 1 - std::ssize(groups_));
    group_ =
        name.empty() || name == "0" || name == "off" ? kNone : groups_.try_emplace(name, next).first->second;
  }

  void note_material(bool is_library) {
    const Mention mention{std::string(lines_.rest()), lines_.location()};
    if (extras_.materials == nullptr) return;
    if (is_library) return extras_.materials->libraries.push_back(mention);
    extras_.materials->runs.push_back({scene_.triangles.size(), mention});
  }

  /// Takes it from the start of `text`, and counts it from 0. A negative one counts back from the latest.
  std::int32_t take_index(std::string_view& text, std::size_t count, std::string_view noun) {
    std::int64_t number = 0;
    const auto [end, error] =
        std::from_chars(text.begin() + (text.starts_with('+') ? 1 : 0), text.end(), number);
    if (error != std::errc() || (end != text.end() && *end != '/'))
      fail(lines_.location(), "expected the number of a {}, but found {}", noun, quote(text));
    const std::int64_t index = number < 0 ? static_cast<std::int64_t>(count) + number : number - 1;
    if (index < 0 || std::cmp_greater_equal(index, count))
      fail(lines_.location(), "{} {} does not exist: {} come before this line, numbered from 1", noun, number,
           count);
    text = {end == text.end() ? end : end + 1, text.end()};
    return static_cast<std::int32_t>(index);
  }

  /// Each corner is `v`, `v/vt`, `v//vn` or `v/vt/vn`. An index into a list that the file lacks is passed
  /// over.
  Attributes take_attributes(std::string_view text) {
    Attributes attributes{kNone, group_};
    if (extras_.uvs != nullptr && !uvs_.empty() && !text.empty() && text[0] != '/') {
      attributes.uv = take_index(text, uvs_.size(), "texture vertex");
    } else {
      text.remove_prefix(text.find('/') == std::string_view::npos ? text.size() : text.find('/') + 1);
    }
    if (!normals_.empty() && !text.empty()) attributes.normal = take_index(text, normals_.size(), "normal");
    return wanted(attributes);
  }

  void read_face() {
    corners_.clear();
    for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
      const std::int32_t position = take_index(word, vertices_.count(), "vertex");
      corners_.push_back(
          vertices_.find(position, word.empty() && group_ == kNone ? Attributes{} : take_attributes(word)));
    }
    if (corners_.size() < 3)
      return warn_once("f", "faces of under three corners are left out, here and from here on");
    faces_.add_face(corners_);
  }

  std::string_view text_;
  std::uint32_t file_;
  Lines lines_;
  Scene& scene_;
  Diagnostics& diagnostics_;
  const MeshExtras& extras_;
  FaceCollector faces_;
  Vertices vertices_;
  BulkArray<Uv> uvs_;
  BulkArray<Vec3f> normals_;
  std::unordered_map<std::string_view, std::int32_t> groups_;
  std::int32_t group_ = kNone;
  std::vector<std::uint32_t> corners_;
  std::vector<std::string_view> warned_;
  double farthest_ = 0;
};

}  // namespace

MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras) {
  const DecodedText decoded(bytes);
  return ObjReader(decoded.text(), file, context, extras).read();
}

}  // namespace glint::obj
