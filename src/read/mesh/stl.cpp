#include "read/mesh/stl.h"

#include <cstring>

#include "base/binary_stl.h"
#include "base/number.h"
#include "read/mesh/faces.h"
#include "read/mesh/lines.h"

namespace glint::stl {
namespace {

/// A name runs to the end of its line, unless the facets are on that line too.
bool starts_facet(Lines ahead) {
  if (!equal_ignoring_case(ahead.word(), "facet")) return false;
  const std::string second = lower_case(ahead.word());
  return (second == "normal" && parse_any_number(ahead.word())) ||
         (second == "outer" && equal_ignoring_case(ahead.word(), "loop"));
}

/// A facet's own normal is not read: its corners give a better one.
class FacetReader {
 public:
  FacetReader(std::uint32_t file, const ReadContext& context, const MeshExtras& extras)
      : file_(file), context_(context), extras_(extras), faces_(context, extras, file) {}

  MeshResult read_binary(std::string_view bytes) {
    context_.diagnostics.file(file_).is_text = false;
    const std::size_t size = is_uncounted_stl(bytes, bytes.size()) ? bytes.size() : binary_stl_size(bytes);
    if (size == 0 || size > bytes.size())
      fail({file_}, "this is not a whole binary STL file: it has {} bytes, and needs {}", bytes.size(),
           std::max(size, kStlHeaderSize));
    if (size < bytes.size())
      context_.diagnostics.warn({file_},
                                "the file holds more data than its header says, and the rest is ignored");
    for (std::size_t at = kStlHeaderSize; at < size; at += kStlFacetSize) {
      std::array<Vec3f, 3> corners{};
      std::memcpy(corners.data(), &bytes[at + sizeof(Vec3f)], sizeof corners);
      for (const Vec3f corner : corners) {
        if (!(std::abs(corner.x) + std::abs(corner.y) + std::abs(corner.z) <= limits::kNumber))
          fail({file_}, "a coordinate of facet {} is not a finite number within the limits",
               (at - kStlHeaderSize) / kStlFacetSize + 1);
        add_corner(widen(corner));
      }
      end_facet();
    }
    return {faces_.finish(), farthest_};
  }

  MeshResult read_text(std::string_view text) {
    Lines lines(text, file_);
    std::string keyword;
    while (lines.next()) {
      while (lines.has_more()) {
        keyword = lower_case(lines.word());
        if (keyword == "end" && is_listed(lower_case(Lines(lines).word()), "loop facet solid"))
          keyword += lower_case(lines.word());
        read_statement(keyword, lines);
      }
    }
    if (!corners_.empty()) fail(lines.location(), "the file is cut short: this facet has no 'endloop'");
    if (keyword != "endsolid" && keyword != "solid")
      context_.diagnostics.warn(lines.location(), "the file may be cut short: it has no 'endsolid'");
    return {faces_.finish(), farthest_};
  }

 private:
  void read_statement(std::string_view keyword, Lines& lines) {
    if (keyword == "vertex") {
      add_corner(lines.vector());
    } else if (keyword == "endloop") {
      if (corners_.size() < 3)
        fail(lines.location(), "this facet has {} vertices, and needs three", corners_.size());
      end_facet();
    } else if (keyword == "normal") {
      for (int i = 0; i < 3; ++i) lines.word();
    } else if (keyword == "solid" || keyword == "endsolid" || keyword == "color") {
      while (lines.has_more() && !starts_facet(lines)) lines.word();
    } else if (!is_listed(keyword, "facet outer loop endfacet end")) {
      fail(lines.location(), "expected 'facet', 'vertex' or 'endsolid', but found {}", quote(keyword));
    }
  }

  void add_corner(Vec3d position) {
    corners_.push_back(add_vertex(context_.scene, extras_, position, {file_}));
    farthest_ = std::max(farthest_, largest(abs(position)));
  }

  void end_facet() {
    faces_.add_face(corners_);
    corners_.clear();
  }

  std::uint32_t file_;
  const ReadContext& context_;
  const MeshExtras& extras_;
  FaceCollector faces_;
  std::vector<std::uint32_t> corners_;
  double farthest_ = 0;
};

}  // namespace

MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras) {
  // Many binary files start with "solid" too.
  if (binary_stl_size(bytes) != bytes.size()) {
    const DecodedText decoded(bytes);
    const std::string_view text = decoded.text();
    if (equal_ignoring_case(trim(text).substr(0, 5), "solid") &&
        text.substr(0, kStlHeaderSize).find('\0') == std::string_view::npos)
      return FacetReader(file, context, extras).read_text(text);
  }
  return FacetReader(file, context, extras).read_binary(bytes);
}

}  // namespace glint::stl
