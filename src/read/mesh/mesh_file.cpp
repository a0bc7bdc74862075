#include "read/mesh/mesh_file.h"

#include "base/binary_stl.h"
#include "base/failure.h"
#include "base/number.h"
#include "base/source_file.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "read/mesh/lines.h"
#include "read/mesh/obj.h"
#include "read/mesh/ply/reader.h"
#include "read/mesh/stl.h"

namespace glint {
namespace {

constexpr auto kFormatNames = std::to_array<std::string_view>({"PLY", "OBJ", "STL"});

/// POV-Ray's directives look like comments, so only a vertex settles it.
bool starts_as_obj(std::string_view text) {
  for (Lines lines(text, 0); lines.next();) {
    const std::string_view keyword = lines.word();
    if (keyword == "v") return parse_number(lines.word()) && parse_number(lines.word());
    if (!keyword.empty() && !is_listed(keyword, "o g s f vt vn mtllib usemtl")) return false;
  }
  return false;
}

std::optional<MeshFormat> format_of_text(std::string_view text, std::string_view extension) {
  std::string_view rest = text;
  const std::string first = lower_case(take_word(rest));
  if (first == "ply") return MeshFormat::kPly;
  if (first == "solid") return MeshFormat::kStl;
  if (starts_as_obj(text)) return MeshFormat::kObj;
  if (extension == "obj" && !first.empty() && first[0] != '/' && !looks_like_povray(text))
    return MeshFormat::kObj;
  return std::nullopt;
}

}  // namespace

std::optional<MeshFormat> mesh_format_of(std::string_view start, std::size_t size, std::string_view name) {
  if (size > 0 && binary_stl_size(start) == size) return MeshFormat::kStl;
  if (start.starts_with("ply") && start.size() > 3 && is_space(start[3])) return MeshFormat::kPly;
  if (trim(start).starts_with('<') || trim(start).starts_with('{')) return std::nullopt;
  const BulkArray<char> decoded = decode_text(start);
  const std::string_view text(decoded.data(), decoded.size());
  const std::string extension = extension_of(name);
  if (text.find('\0') == std::string_view::npos) return format_of_text(text, extension);
  const bool may_be_stl =
      extension == "stl" || is_uncounted_stl(start, size) || (size == 0 && start.size() >= kSniffedBytes);
  return may_be_stl ? MeshFormat::kStl : format_of_text(text.substr(0, text.find('\0')), {});
}

std::string mesh_file_phrase(std::string_view name) {
  const std::string extension = extension_of(name);
  return fmt::format("the {} file {}", extension == "obj" ? "OBJ" : (extension == "stl" ? "STL" : "PLY"),
                     quote(name));
}

MeshResult parse_mesh(MeshFormat format, std::string_view bytes, std::uint32_t file,
                      const ReadContext& context, const MeshExtras& extras) {
  if (format == MeshFormat::kPly) return ply::parse(bytes, file, context, extras);
  return (format == MeshFormat::kObj ? obj::parse : stl::parse)(bytes, file, context, extras);
}

MeshResult read_mesh(const std::string& path, Location where, const ReadContext& context,
                     const MeshExtras& extras) {
  try {
    const BulkArray<char> content = InputFile(path).read_all();
    const std::string_view bytes(content.data(), content.size());
    const MeshFormat format =
        mesh_format_of(bytes.substr(0, kSniffedBytes), bytes.size(), path).value_or(MeshFormat::kPly);
    const std::uint32_t file = context.diagnostics.add_file({path, where});
    const MeshResult result = parse_mesh(format, bytes, file, context, extras);
    if (result.mesh.count == 0)
      context.diagnostics.warn({file}, fmt::format("the {} file has no faces, so it shows nothing",
                                                   kFormatNames[static_cast<std::size_t>(format)]));
    return result;
  } catch (const Failure& failure) {
    fail(where, "cannot read {}: {}", mesh_file_phrase(path), failure.what());
  }
}

}  // namespace glint
