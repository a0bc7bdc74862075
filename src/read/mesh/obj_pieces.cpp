#include "read/mesh/obj_pieces.h"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "read/diagnostics.h"
#include "read/mesh/lines.h"
#include "read/mesh/obj_corner.h"
#include "scene/limits.h"

namespace glint::obj {
namespace {

constexpr std::size_t kPieceSize = 64 << 10;

/// Drops the line end after the piece, and does not cut a line that a backslash continues.
std::string_view cut_piece(std::string_view& text) {
  std::size_t end = text.find('\n', kPieceSize);
  for (std::size_t start = 0;
       end != std::string_view::npos && trim(text.substr(start, end - start)).ends_with('\\');) {
    start = end;
    end = text.find('\n', end + 1);
  }
  const std::string_view piece = text.substr(0, end);
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

/// False unless it is left out, or counts from the start of its list.
bool take_plain_index(std::string_view& corner, std::uint32_t& number) {
  const CornerIndex index = take_index(corner);
  const std::int64_t value = index.number.value_or(0);
  number = static_cast<std::uint32_t>(value);
  return index.text.empty() || (value > 0 && value <= limits::kIndex);
}

[[gnu::flatten]] bool convert_face(Lines& lines, Piece& piece) {
  std::uint32_t size = 0;
  for (std::string_view word = lines.word(); !word.empty(); word = lines.word(), ++size) {
    Corner& corner = piece.corners.emplace_back();
    if (!take_plain_index(word, corner.position) || corner.position == 0) return false;
    if (!word.empty() && !(take_plain_index(word, corner.uv) && take_plain_index(word, corner.normal)))
      return false;
    piece.highest = {std::max(piece.highest.position, corner.position), std::max(piece.highest.uv, corner.uv),
                     std::max(piece.highest.normal, corner.normal)};
  }
  piece.face_sizes.push_back(size);
  return size >= 3;
}

bool convert_vector(Lines& lines, std::string_view keyword, Piece& piece) {
  piece.vectors.push_back(
      {lines.number(), lines.number(), keyword != "vt" || lines.has_more() ? lines.number() : 0});
  return !lines.has_more();
}

/// Returns the keyword that every line has, or nothing.
std::string_view convert(Piece& piece) {
  std::string_view keyword;
  try {
    for (Lines lines(piece.text, 0); lines.next();) {
      const std::string_view word = lines.word();
      if (keyword.empty() && is_listed(word, "v vt vn f")) keyword = word;
      if (word.empty()) continue;
      if (!std::ranges::equal(word, keyword, std::equal_to())) return {};
      if (!(word[0] == 'f' ? convert_face(lines, piece) : convert_vector(lines, word, piece))) return {};
    }
  } catch (const InputError&) {
    return {};
  }
  return keyword;
}

}  // namespace

void for_each_piece(std::string_view text, const std::function<void(const Piece&)>& take) {
  if (text.size() <= kPieceSize) return take({.text = text});
  // The pieces on their way stay in this ring: after an exception, the pipeline would leak any that it owned.
  std::vector<Piece> ring(std::size_t{2} * tbb::this_task_arena::max_concurrency());
  std::size_t begun = 0;
  const auto cut = [&](tbb::flow_control& control) {
    if (text.empty()) control.stop();
    return &(ring[begun++ % ring.size()] = {cut_piece(text)});
  };
  const auto scan = [](Piece* piece) {
    piece->line_count = advance({}, piece->text).line;
    piece->keyword = convert(*piece);
    return piece;
  };
  const auto hand_over = [&](Piece* piece) { take(*piece); };
  tbb::parallel_pipeline(ring.size(),
                         tbb::make_filter<void, Piece*>(tbb::filter_mode::serial_in_order, cut) &
                             tbb::make_filter<Piece*, Piece*>(tbb::filter_mode::parallel, scan) &
                             tbb::make_filter<Piece*, void>(tbb::filter_mode::serial_in_order, hand_over));
}

}  // namespace glint::obj
