#include "base/source_file.h"

#include <algorithm>
#include <utility>

#include "base/binary_stl.h"
#include "base/failure.h"
#include "base/text.h"
#include "base/text_stream.h"

namespace glint {
namespace {

/// Past any licence or other comment at the top of a file.
constexpr std::size_t kMostExamined = 1 << 20;

constexpr std::string_view kSourceExtensions = "xml pov inc mcr mac ply obj mtl stl";
constexpr std::string_view kDirectives =
    "declare local macro include version default while for if ifdef ifndef";
constexpr std::string_view kBlockKeywords =
    "camera light_source global_settings background sphere box cylinder cone plane polygon triangle "
    "smooth_triangle quadric torus disc mesh mesh2 blob lathe prism sor text union merge difference "
    "intersection object texture pigment finish normal interior material transform color_map fog sky_sphere";

/// Words that start a fragment of POV-Ray, or a mesh or its materials as text.
constexpr std::string_view kOpeners =
    "color colour rgb rgbf rgbt translate rotate scale matrix ply solid v vn vt mtllib newmtl";

/// By its first eight bytes.
bool is_picture(std::string_view start) {
  const bool is_netpbm = start.size() > 2 && start[0] == 'P' && is_digit(start[1]) && is_space(start[2]);
  constexpr std::string_view kZeros("\0\0\0\0\0", 5);
  const bool is_targa =
      start.size() > 2 && start[1] == 0 && (start[2] == 2 || start[2] == 10) && start.ends_with(kZeros);
  const bool is_bmp = start.starts_with("BM") && start.ends_with(kZeros.substr(3));
  return is_netpbm || is_targa || is_bmp || start.starts_with("#?RAD") || start.starts_with("\x89PNG") ||
         start.starts_with("\xFF\xD8\xFF") || start.starts_with("v/1\x01");
}

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

bool has_line_with_opener(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (is_listed(lower_case(take_word(line)), kOpeners)) return true;
  }
  return false;
}

bool is_source_text(std::string_view text) {
  if (text.starts_with('<')) return true;
  const auto names_a_scene = [&] { return lower_case(text).find("\"scene\"") != std::string::npos; };
  if (text.starts_with('{')) return names_a_scene();
  if (text.starts_with('/') && names_a_scene()) return true;
  const bool is_list_of_numbers =
      text.find(',') != std::string_view::npos &&
      text.find_first_not_of("0123456789+-.,eE<> \t\r\n") == std::string_view::npos;
  return is_list_of_numbers || looks_like_povray(text) || has_line_with_opener(text);
}

}  // namespace

bool looks_like_povray(std::string_view text) {
  for (const char* start = text.begin(); start != text.end();) {
    const char* const end = std::find_if_not(start, text.end(), is_name_character);
    const std::string_view word(start, end);
    const char* const next = std::find_if_not(end, text.end(), is_space);
    if (next != text.end() && *next == '{' && is_listed(word, kBlockKeywords)) return true;
    if (start != text.begin() && start[-1] == '#' && is_listed(word, kDirectives)) return true;
    start = std::find_if(end, text.end(), is_name_character);
  }
  return false;
}

bool is_source_file(const std::string& path) {
  const std::optional<struct stat> status = regular_file_status(path);
  if (!status || status->st_size == 0) return false;
  const bool has_source_name = is_listed(extension_of(path), kSourceExtensions);
  try {
    InputFile file(path);
    std::string bytes(8, '\0');
    bytes.resize(file.read(bytes));
    if (is_picture(bytes)) return false;
    const std::size_t known = bytes.size();
    bytes.resize(std::min<std::size_t>(status->st_size, kMostExamined));
    if (bytes.size() > known) bytes.resize(known + file.read(std::span(bytes).subspan(known)));
    if (std::cmp_equal(binary_stl_size(bytes), status->st_size)) return true;
    const BulkArray<char> decoded = decode_text(bytes);
    const std::string_view text = trim({decoded.data(), decoded.size()});
    const bool is_report = text.starts_with("{\n  \"seconds\"") || text.starts_with(kLogHeading);
    return !is_report && (has_source_name || is_source_text(text));
  } catch (const Failure&) {
    return has_source_name;
  }
}

void refuse_to_replace_source(const std::string& path) {
  if (is_source_file(path)) {
    throw Failure(quote(path) + " holds a scene, an include or a mesh, and is not written over");
  }
}

}  // namespace glint
