#include "read/mesh/obj.h"

#include <algorithm>
#include <unordered_map>

#include "base/number.h"
#include "read/mesh/faces.h"
#include "read/mesh/lines.h"
#include "read/mesh/obj_corner.h"
#include "read/mesh/obj_pieces.h"
#include "read/mesh/obj_vertices.h"

namespace glint::obj {
namespace {

enum List : std::size_t { kPositions, kUvs, kNormals, kNoList };

constexpr auto kNouns = std::to_array<std::string_view>({"vertex", "texture vertex", "normal"});

List list_of(std::string_view keyword) {
  return keyword == "v" ? kPositions : (keyword == "vt" ? kUvs : (keyword == "vn" ? kNormals : kNoList));
}

class ObjReader {
 public:
  ObjReader(std::string_view text, std::uint32_t file, const ReadContext& context, const MeshExtras& extras)
      : text_(text),
        file_(file),
        lines_(text, file),
        scene_(context.scene),
        diagnostics_(context.diagnostics),
        extras_(extras),
        faces_(context, extras, file),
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
    if (piece.keyword.empty() || position > vertices_.count() || uv > uvs_.size() ||
        normal > normals_.size() || !unusable_.empty())
      return false;
    if (passed_ && piece.keyword != "f") {
      (*passed_)[list_of(piece.keyword)] += piece.vectors.size();
    } else if (piece.keyword == "v") {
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
        const std::uint32_t vertex =
            vertices_.find(index(position), wanted({index(uv), normal > 0 ? index(normal) : group_}));
        corners_.push_back(vertex);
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
    if (keyword == "f") return read_face();
    if (const List list = list_of(keyword); list != kNoList) {
      if (!passed_) return read_item(list, lines_);
      ++(*passed_)[list];
      return;
    }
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

  void read_item(List list, Lines& lines) {
    if (list == kPositions) return read_position(lines);
    if (list == kNormals) return read_normal(lines);
    const double u = lines.number_or_nan();
    const double v = lines.has_more() ? lines.number_or_nan() : 0;
    uvs_.push_back(std::isnan(u + v) ? Uv{} : Uv{static_cast<float>(u), static_cast<float>(v)});
  }

  static Vec3d vector_or_nan(Lines& lines) {
    return {lines.number_or_nan(), lines.number_or_nan(), lines.number_or_nan()};
  }

  /// A fourth number is a weight for curves. Three more are a colour.
  void read_position(Lines& lines) {
    lines.has_more();
    const Lines start = lines;
    const Vec3d position = vector_or_nan(lines);
    const bool is_usable = !std::isnan(position.x + position.y + position.z);
    if (!is_usable) unusable_.emplace(vertices_.count(), start.location());
    const std::size_t index = add_position(is_usable ? position : Vec3d{});
    if (extras_.colors == nullptr || !lines.has_more()) return;
    const double red = lines.number_or_nan();
    if (!lines.has_more()) return;
    const Vec3d color{red, lines.number_or_nan(), lines.number_or_nan()};
    extras_.colors->resize(index, all_axes(1.0F));
    extras_.colors->push_back(std::isnan(color.x + color.y + color.z) ? Color{} : narrow(color));
  }

  /// Exporters write NaN for the normals of faces with no area.
  void read_normal(Lines& lines) {
    const Vec3d normal = parse_number(Lines(lines).word()) ? vector_or_nan(lines) : Vec3d{};
    add_normal(std::isnan(normal.x + normal.y + normal.z) ? Vec3d{} : normal);
  }

  [[nodiscard]] std::size_t size_of(List list) const {
    return list == kPositions ? vertices_.count() : (list == kUvs ? uvs_.size() : normals_.size());
  }

  /// A face may name what comes later. All of that is then read at once, and only counted when its turn
  /// comes.
  void read_ahead() {
    if (passed_) return;
    passed_ = {size_of(kPositions), size_of(kUvs), size_of(kNormals)};
    for (Lines ahead = lines_.reaching(text_.end()); ahead.next();) {
      if (const List list = list_of(ahead.word()); list != kNoList) read_item(list, ahead);
    }
  }

  void read_smoothing_group() {
    const std::string_view name = lines_.word();
    const auto next = static_cast<std::int32_t>(kNone - 1 - std::ssize(groups_));
    group_ =
        name.empty() || name == "0" || name == "off" ? kNone : groups_.try_emplace(name, next).first->second;
  }

  void note_material(bool is_library) {
    const Mention mention{lines_.rest(), lines_.location()};
    if (extras_.materials == nullptr) return;
    if (is_library) return extras_.materials->libraries.push_back(mention);
    extras_.materials->runs.push_back({scene_.triangles.size(), mention});
  }

  /// Counts it from 0. A negative one counts back from the latest.
  std::int32_t index_in(List list, const CornerIndex& written) {
    const std::string_view text = written.text;
    const std::string_view noun = kNouns[list];
    const bool is_number = written.number.has_value();
    const std::int64_t number = written.number.value_or(0);
    const std::size_t before = passed_ ? (*passed_)[list] : size_of(list);
    const std::int64_t index = number < 0 ? static_cast<std::int64_t>(before) + number : number - 1;
    if (is_number && std::cmp_greater_equal(index, before)) read_ahead();
    if (is_number && index >= 0 && std::cmp_less(index, size_of(list)))
      return static_cast<std::int32_t>(index);
    // Exporters write the numbers of a list that they leave out.
    if (list != kPositions && before == 0) {
      if (size_of(list) > 0)
        warn_once(noun, fmt::format("{} {} does not exist, and is left out", noun, quote(text)));
      return kNone;
    }
    if (!is_number) fail(lines_.location(), "expected the number of a {}, but found {}", noun, quote(text));
    fail(lines_.location(), "{} {} does not exist: {}, numbered from 1", noun, number,
         number > 0 ? fmt::format("the file has {}", size_of(list))
                    : fmt::format("{} come before this line", before));
  }

  std::uint32_t read_corner(std::string_view word) {
    const std::int32_t position = index_in(kPositions, take_index(word));
    if (!unusable_.empty() && unusable_.contains(position)) {
      fail(
          unusable_[position],
          "a face uses this vertex, and one of its coordinates is not a finite number within the limit of {}",
          spelled(limits::kNumber));
    }
    Attributes attributes{kNone, kNone};
    if (const CornerIndex uv = take_index(word); !uv.text.empty() && extras_.uvs != nullptr)
      attributes.uv = index_in(kUvs, uv);
    if (const CornerIndex normal = take_index(word); !normal.text.empty())
      attributes.normal = index_in(kNormals, normal);
    if (attributes.normal == kNone) attributes.normal = group_;
    return vertices_.find(position, wanted(attributes));
  }

  void read_face() {
    corners_.clear();
    while (lines_.has_more()) corners_.push_back(read_corner(lines_.word()));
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
  std::unordered_map<std::size_t, Location> unusable_;  ///< Positions, which no face may use.
  std::optional<std::array<std::size_t, kNoList>>
      passed_;  ///< After read_ahead(): how much of each list is above this line.
  double farthest_ = 0;
};

}  // namespace

MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras) {
  const DecodedText decoded(bytes);
  return ObjReader(decoded.text(), file, context, extras).read();
}

}  // namespace glint::obj
