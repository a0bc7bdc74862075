#include "view/options.h"

#include "base/input_file.h"
#include "base/text.h"

namespace glint::view {
namespace {

constexpr std::string_view kSharedOptions =
    "-x -y --from --at --fov --up --samples --paths --seed -r --min-weight --cull --clamp --camera-basis "
    "--rules "
    "--clock -L -p --isa";

}  // namespace

Options parse_options(std::span<char*> arguments) {
  Options options;
  std::vector<Option> table{{"--compare", "FILE", "Also show this picture, and how it differs.",
                             [&](const Argument& a) { options.compare = a.path(); }},
                            {"--no-browser", "", "Only print the address.",
                             [&](const Argument&) { options.opens_browser = false; }}};
  for (const Option& option : options_of(options.command)) {
    if (is_listed(option.name, kSharedOptions)) table.push_back(option);
  }
  std::vector<std::string>& scenes = options.command.scenes;
  scenes = parse_arguments(arguments,
                           "Usage: raytracer-view [options] SCENE\nShows a scene or a mesh in the browser, "
                           "and redraws it whenever it is saved.",
                           table);
  if (scenes.size() != 1)
    throw UsageError(scenes.empty() ? "no scene was named" : "the viewer shows one scene at a time");
  if (scenes[0] == InputFile::kStandardInput || options.compare == InputFile::kStandardInput)
    throw UsageError("the viewer watches files, and cannot read standard input");
  return options;
}

}  // namespace glint::view
