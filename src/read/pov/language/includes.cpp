#include "read/pov/language/includes.h"

#include <cstdlib>

#include "base/failure.h"
#include "base/number.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "read/pov/language/builtin/named_colors.h"
#include "read/pov/language/strings.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

constexpr std::string_view kStandardIncludes =
    "arrays chars consts debug finish functions glass glass_old golds ior logo makegrass math meshmaker "
    "metals rad_def rand screen shapes shapes2 shapes3 shapes_old shapesq skies stage1 stars stdcam stdinc "
    "stoneold stones stones1 stones2 strings sunpos textures transforms woodmaps woods";

std::vector<std::string> library_folders(const ReadOptions& options) {
  std::vector<std::string> folders = options.include_folders;
  const char* const listed = std::getenv("POVINC");
  for (std::string_view rest = listed != nullptr ? listed : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    if (!folder.empty()) folders.emplace_back(folder);
    rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
  }
  if (!options.seeks_installed_includes) return folders;
  for (const char* prefix : {"/usr/local/share/", "/usr/share/"}) {
    for (const char* name : {"povray-3.7/include", "povray/include"})
      folders.push_back(std::string(prefix) + name);
  }
  return folders;
}

[[noreturn]] void fail_as_missing(const std::string& name, Location where) {
  const bool is_standard = extension_of(name) == "inc" &&
                           is_listed(lower_case(name.substr(0, name.size() - 4)), kStandardIncludes);
  if (!is_standard) fail(where, "cannot find the include {}", quote(name));
  fail_unsupported(where,
                   "cannot find the include {}, which is one of POV-Ray's own: install the package "
                   "povray-includes, or name their folder with -L",
                   quote(name));
}

}  // namespace

std::optional<std::string> find_include(const ReadContext& context, const std::string& name, Location where) {
  if (context.options.pov_call) {
    if (std::optional<std::string> path = find_in_libraries(name, context.options.include_folders))
      return path;
  }
  return context.find_file(name, where, library_folders(context.options));
}

std::string find_image(const ReadContext& context, const std::string& name, const std::string& type,
                       Location where) {
  std::optional<std::string> path = find_include(context, name, where);
  if (!path) path = find_include(context, name + (type == "jpeg" ? ".jpg" : "." + type), where);
  if (!path) fail(where, "cannot find the image {}", quote(name));
  return *path;
}

std::string parse_file_name(Parser& parser) {
  if (!starts_string(parser)) parser.fail_expecting("a file name in double quotes");
  return parser.peek().kind == Token::Kind::kString ? std::string(parser.take().text) : parse_string(parser);
}

void Includes::run(const Token& directive) {
  const Location where = parser_.peek().location;
  open(parse_file_name(parser_), where, directive.location);
}

void Includes::open(const std::string& name, Location where, Location directive) {
  if (++count_ > limits::kIncludes) {
    fail_unsupported(directive, "the scene is past the limit of {} includes", spelled(limits::kIncludes));
  }
  if (parser_.tokens().depth() > limits::kNesting) {
    fail(directive, "includes are nested past the limit of {}: does {} include itself?", limits::kNesting,
         quote(name));
  }
  std::optional<std::string> path = find_include(parser_.context(), name, where);
  if (!path && extension_of(name).empty()) path = find_include(parser_.context(), name + ".inc", where);
  if (!path && equal_ignoring_case(name, "colors.inc")) return include_named_colors();
  if (!path) fail_as_missing(name, where);

  const auto [entry, is_new] = texts_.try_emplace(*path);
  try {
    if (is_new) {
      InputFile file(*path);
      entry->second = TextStream(file).read_all(file.size().value_or(0));
    }
  } catch (const Failure& failure) {
    fail(where, "cannot read the include {}: {}", quote(*path), failure.what());
  }
  const std::uint32_t file = parser_.context().diagnostics.add_file({*path, directive});
  parser_.symbols().enter_scope();
  parser_.tokens().push(Lexer({entry->second.data(), entry->second.size()}, file),
                        [this] { parser_.symbols().leave_scope(); });
}

/// Like POV-Ray's own file, it declares nothing the second time, and states the version that it found.
void Includes::include_named_colors() {
  constexpr std::string_view kGuard = "Colors_Inc_Temp";
  if (parser_.symbols().find(kGuard) != nullptr) return;
  const double version = parser_.version().of_syntax() / 100.0;
  parser_.symbols().declare(kGuard, Numbers::scalar(version));
  declare_named_colors(parser_.symbols());
  parser_.set_version(version);
}

}  // namespace glint::pov
